#include "bmh/analysis/expect.hpp"

#include <cmath>

#include "bmh/core/error.hpp"
#include "bmh/core/limits.hpp"
#include "bmh/perturb/finite.hpp"
#include "bmh/perturb/periodic.hpp"

namespace bmh {
namespace {

/// A variance comes unasked, beside a mean, so it may take a few seconds at most.
constexpr std::uint64_t variance_transitions = 1'000'000, variance_steps = 2'000'000'000;
/// Products of machine words, for a law in exact numbers.
constexpr double exact_law_steps = 2e10;

/// The longest match whose chance a double can see, anywhere in the periodic text.
std::size_t deepest_match(const Pattern& pattern, const Noise& noise, SymbolView word) {
  const Chances<double> chances(noise);
  std::size_t deepest = 1;
  for (std::size_t end = 0; end < word.size(); ++end) {
    std::size_t depth = 0;
    for (double chance = 1; depth < pattern.size() && chance > 1e-18; ++depth) {
      chance *= chances(word[(end + word.size() - depth % word.size()) % word.size()],
                        pattern.symbols().rbegin()[depth]);
    }
    deepest = std::max(deepest, depth);
  }
  return deepest;
}

}  // namespace

Expectation::Expectation(const Pattern& pattern, Noise noise, const MatcherKind& matcher,
                         Metric metric, Control control)
    : pattern_(pattern),
      noise_(std::move(noise)),
      matcher_(matcher),
      metric_(metric),
      control_(std::move(control)) {
  pattern.require_analysable();
}

Expectation Expectation::for_text(const BaseText& text) const {
  Expectation wider = *this;
  if (text.classes() > pattern_.class_count()) {
    wider.pattern_ = pattern_.admitting_foreign_letters();
    wider.noise_ = noise_.with_undrawn_class();
  }
  return wider;
}

Rational Expectation::rate(SymbolView word) const {
  const Expectation wider = for_text(BaseText::held({word.begin(), word.end()}));
  return periodic_cost<Rational>(CostModel::smallest(wider.pattern_, matcher_, metric_, control_),
                                 wider.noise_, word, control_)
      .rate;
}

std::optional<double> Expectation::variance_per_letter(SymbolView word) const try {
  const Expectation wider = for_text(BaseText::held({word.begin(), word.end()}));
  MachineScope scope{.transitions = variance_transitions};
  if (is_horspool(matcher_)) scope.depth = deepest_match(wider.pattern_, wider.noise_, word);
  return periodic_variance(CostMachine(*matcher_.make(wider.pattern_), metric_, control_, scope),
                           wider.noise_, word, control_);
} catch (const LimitError&) {
  return std::nullopt;
}

Expectation::Total Expectation::total(const BaseText& text) const {
  const Expectation wider = for_text(text);
  const auto as = [&]<class Number>() {
    if (is_horspool(matcher_))
      return horspool_total<Number>(wider.pattern_, metric_, wider.noise_, text, control_);
    return machine_total<Number>(CostMachine(*matcher_.make(wider.pattern_), metric_, control_),
                                 wider.noise_, text, control_);
  };
  if (text.length() > limits::exact_total_letters) return {as.operator()<double>(), {}};
  const Rational exact = as.operator()<Rational>();
  return {to_double(exact), exact};
}

std::vector<Expectation::Stage> Expectation::growth(const BaseText& text) const {
  std::vector<Stage> stages;
  for (std::uint64_t letters = text.length(); letters >= pattern_.size();
       letters -= (letters + 2) / 3) {
    stages.insert(stages.begin(), {letters, total(text.first(letters)).decimal});
  }
  return stages;
}

std::optional<double> Expectation::total_variance(const BaseText& text) const try {
  const Expectation wider = for_text(text);
  const CostMachine machine(*matcher_.make(wider.pattern_), metric_, control_,
                            {.transitions = variance_transitions});
  // A periodic text is nearly always skipped after a few thousand letters.
  const std::uint64_t walked =
      text.word().empty() ? text.length() : std::min<std::uint64_t>(text.length(), 10'000);
  if (saturating_product(walked, machine.size() * machine.classes()) > variance_steps)
    return std::nullopt;
  return machine_variance(machine, wider.noise_, text, control_);
} catch (const LimitError&) {
  return std::nullopt;
}

std::vector<Expectation::Outcome> Expectation::distribution(const BaseText& text) const {
  const Expectation wider = for_text(text);
  const CostMachine machine(*matcher_.make(wider.pattern_), metric_, control_);
  const std::uint64_t steps = saturating_product(text.length(), machine.size() * machine.classes());
  const auto require_width = [&](double width) {
    limits::require(saturating_product(steps, static_cast<std::uint64_t>(width)),
                    limits::distribution_steps, "steps to find the distribution",
                    "lower --length, or simulate");
  };
  require_width(32);
  // Chances that matter lie within 12 standard deviations of the mean.
  require_width(24 * std::sqrt(machine_variance(machine, wider.noise_, text, control_)));

  std::vector<Outcome> outcomes;
  const auto n = static_cast<double>(text.length());
  const double words_a_number =
      16 +
      n * static_cast<double>(mpz_sizeinbase(noise_.common_denominator().get_mpz_t(), 2)) / 128;
  if (text.length() <= limits::exact_total_letters &&
      static_cast<double>(steps) * n * words_a_number <= exact_law_steps) {
    auto [cost, chances] = machine_law<Rational>(machine, wider.noise_, text, control_);
    for (const Rational& chance : chances) outcomes.push_back({cost++, to_double(chance), chance});
  } else {
    auto [cost, chances] = machine_law<double>(machine, wider.noise_, text, control_);
    for (const double chance : chances) outcomes.push_back({cost++, chance, {}});
  }
  std::erase_if(outcomes, [](const Outcome& outcome) {
    return outcome.probability ? *outcome.probability == 0 : outcome.decimal == 0;
  });
  return outcomes;
}

Rational average_case(const Pattern& pattern, const MatcherKind& matcher, const Control& control) {
  return Expectation(pattern, Noise(pattern, 1), matcher, Metric::comparisons, control)
      .rate(Symbols{0});
}

}  // namespace bmh
