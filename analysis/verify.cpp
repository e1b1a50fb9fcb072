#include "bmh/analysis/verify.hpp"

#include <fmt/format.h>

#include "bmh/analysis/inequalities.hpp"
#include "bmh/core/error.hpp"
#include "bmh/core/io/stored_json.hpp"

namespace bmh {
namespace {

using inequalities::Automaton;
using inequalities::Refuted;

std::vector<Rational> rationals(const StoredJson& list) {
  std::vector<Rational> values;
  for (const StoredJson& item : list.items()) values.push_back(item.rational());
  return values;
}

std::vector<inequalities::BeliefPoint> points(const StoredJson& list) {
  std::vector<inequalities::BeliefPoint> all;
  for (const StoredJson& item : list.items()) {
    auto& splits = all.emplace_back(inequalities::BeliefPoint{
                                        rationals(item["belief"]), item["value"].rational(), {}})
                       .splits;
    for (const StoredJson& split : item["splits"].items()) {
      const auto parts = split["points"].items(), weights = split["weights"].items();
      if (parts.size() != weights.size())
        throw Refuted("a split has not one weight for each point");
      splits.emplace_back();
      for (std::size_t at = 0; at < parts.size(); ++at)
        splits.back().emplace_back(parts[at].count(), weights[at].rational());
    }
  }
  return all;
}

std::string shown(const Rational& value) {
  const std::string fraction = value.get_str();
  return fraction.size() <= 30 ? fraction : fmt::format("{:.15g}...", to_double(value));
}

class Verifier {
 public:
  Verifier(const StoredJson& file, const Control& control)
      : file_(file),
        control_(control),
        pattern_(read_pattern(file)),
        matcher_(exact_matcher(file["matcher"].string())) {
    pattern_.require_analysable();
  }

  Verification run() {
    const std::string kind = file_["claim"].string();
    if (kind != "gamma0" && kind != "gamma_p") file_.fail("its claim must be gamma0 or gamma_p");
    const std::string claim = fmt::format(
        "{} for {} over {}, {}", kind == "gamma0" ? gamma0_claim() : smoothed_claim(),
        in_quotes(pattern_.letters()), in_quotes(pattern_.alphabet().name()), matcher_.name);
    try {
      kind == "gamma0" ? check_gamma0() : check_smoothed();
    } catch (const Refuted& refuted) {
      return {false, claim, refuted.what()};
    }
    return {true, claim, "every inequality holds in exact arithmetic"};
  }

 private:
  static Pattern read_pattern(const StoredJson& file) {
    Text letters = from_utf8(file["pattern"].string());
    Alphabet alphabet = Alphabet::parse(from_utf8(file["alphabet"].string()));
    if (letters.empty() ||
        !std::ranges::all_of(letters, [&](Letter letter) { return alphabet.contains(letter); }))
      file.fail("its pattern is not a word of its alphabet");
    return {std::move(letters), std::move(alphabet)};
  }

  [[nodiscard]] Metric metric() const { return parse_metric(file_["metric"].string()); }

  [[nodiscard]] std::string gamma0_claim() const {
    return fmt::format("gamma0 = {} and best = {}{}", shown(file_["gamma0"].rational()),
                       shown(file_["best"].rational()),
                       metric() == Metric::windows ? " in windows" : "");
  }

  [[nodiscard]] std::string smoothed_claim() const {
    const std::string lower = shown(file_["lower"].rational()), p = shown(file_["p"].rational());
    if (file_["exact"].boolean()) return fmt::format("gamma_p = {} at p = {}", lower, p);
    return fmt::format("{} <= gamma_p <= {} at p = {}", lower, shown(file_["upper"].rational()), p);
  }

  [[nodiscard]] Symbols letters(const StoredJson& field) const {
    const Text text = from_utf8(field.string());
    for (const Letter letter : text) {
      if (!pattern_.alphabet().contains(letter))
        throw Refuted(in_quotes(text) + " leaves the alphabet");
    }
    return pattern_.encode(text);
  }

  [[nodiscard]] Symbols period(std::string_view field) const {
    Symbols word = letters(file_[field]);
    if (word.empty()) throw Refuted(fmt::format("'{}' is empty", field));
    return word;
  }

  const CostMachine& machine(Metric metric = Metric::comparisons) {
    if (!machine_) machine_.emplace(*matcher_.make(pattern_), metric, control_);
    return *machine_;
  }

  Automaton model_of(const StoredJson& proof) {
    const std::string name = proof["model"].string();
    if (name == "machine") return Automaton::machine(machine());
    if (name != "heads") file_.fail("a model must be machine or heads");
    if (!is_horspool(matcher_)) throw Refuted("the heads model describes horspool alone");
    return Automaton::heads(pattern_);
  }

  /// The noiseless rate of the text that two fields spell.
  Rational rate_of(std::string_view prefix, std::string_view word, Metric metric) {
    const Symbols repeated = period(word);
    limits::require(saturating_product(repeated.size(), machine(metric).size()),
                    limits::certificate_steps, "steps to check the certificate",
                    "its word is too long");
    return machine(metric).rate(letters(file_[prefix]), repeated);
  }

  void check_extreme(int sign, std::string_view field, std::string_view prefix,
                     std::string_view word) {
    const Rational claimed = file_[field].rational(), actual = rate_of(prefix, word, metric());
    if (actual != claimed)
      throw Refuted(fmt::format("the text for {} costs {} a letter, not {}", field, shown(actual),
                                shown(claimed)));
    inequalities::check_potentials(Automaton::machine(machine(metric())), sign, claimed,
                                   rationals(file_["proof"][field]));
  }

  void check_gamma0() {
    check_extreme(1, "gamma0", "prefix", "word");
    check_extreme(-1, "best", "best_prefix", "best_word");
  }

  void check_smoothed() {
    const Rational p = file_["p"].rational(), lower = file_["lower"].rational(),
                   upper = file_["upper"].rational();
    if (p < 0 || p > 1) throw Refuted("p is not between 0 and 1");
    if (lower > upper) throw Refuted("the lower bound is above the upper");
    if (file_["exact"].boolean() && lower != upper)
      throw Refuted("it says exact, but its bounds differ");
    const StoredJson from_below = file_["proof"]["lower"], from_above = file_["proof"]["upper"];
    if (p != 0) {
      inequalities::check_lower(model_of(from_below), pattern_, p, lower, period("word"),
                                rationals(from_below["bias"]), control_);
    } else if (rate_of("prefix", "word", Metric::comparisons) < lower) {
      throw Refuted("the text costs less than the lower bound");
    }
    if (from_above.has("points")) {
      return inequalities::check_upper(model_of(from_above), pattern_, p, upper,
                                       points(from_above["points"]), control_);
    }
    std::vector<Symbols> words;
    for (const StoredJson& word : from_above["words"].items()) words.push_back(letters(word));
    inequalities::check_upper(model_of(from_above), pattern_, p, upper, words,
                              rationals(from_above["values"]), control_);
  }

  const StoredJson& file_;
  const Control& control_;
  Pattern pattern_;
  const MatcherKind& matcher_;
  std::optional<CostMachine> machine_;
};

}  // namespace

Verification verify(ByteSource certificate, const Control& control) {
  const StoredJson file(std::move(certificate), "certificate");
  file.require_format(certificate_format, certificate_version);
  return Verifier(file, control).run();
}

}  // namespace bmh
