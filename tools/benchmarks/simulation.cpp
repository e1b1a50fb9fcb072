#include <fmt/format.h>

#include <cmath>
#include <random>

#include "bmh/matchers/exact/tables.hpp"
#include "bmh/simulate/simulate.hpp"
#include "bmh/tools/benchmarks/benchmark.hpp"

namespace bmh::bench {
namespace {

/// The loop that anyone would write first. Returns the comparisons of one trial.
[[gnu::always_inline]] inline std::uint64_t textbook_trial(const Pattern& pattern,
                                                           const Symbols& base, double p,
                                                           std::mt19937_64& generator) {
  const Symbols alphabet = pattern.encode(pattern.alphabet().letters());
  std::bernoulli_distribution redrawn(p);
  std::uniform_int_distribution<std::size_t> letter(0, alphabet.size() - 1);
  Symbols text(base.size());
  for (std::size_t at = 0; at < base.size(); ++at) {
    text[at] = redrawn(generator) ? alphabet[letter(generator)] : base[at];
  }
  const ShiftTable shifts = horspool_shifts(pattern);
  const Symbols& wanted = pattern.symbols();
  const std::size_t m = wanted.size();
  std::uint64_t comparisons = 0;
  for (std::size_t start = 0; start + m <= text.size(); start += shifts[text[start + m - 1]]) {
    for (std::size_t index = m; index-- > 0;) {
      ++comparisons;
      if (text[start + index] != wanted[index]) break;
    }
  }
  return comparisons;
}

BMH_TARGET_AVX2 std::uint64_t textbook_avx2(const Pattern& pattern, const Symbols& base, double p,
                                            std::mt19937_64& generator) {
  return textbook_trial(pattern, base, p, generator);
}

BMH_TARGET_AVX512 std::uint64_t textbook_avx512(const Pattern& pattern, const Symbols& base,
                                                double p, std::mt19937_64& generator) {
  return textbook_trial(pattern, base, p, generator);
}

/// One pattern, text and noise.
class Contest {
 public:
  Contest(const Session& session, std::string name, Pattern pattern, TextView text, Rational p)
      : name_(fmt::format("{}, p = {}", name, p.get_str())),
        pattern_(std::move(pattern)),
        base_(BaseText::held(pattern_.encode(text.substr(0, session.quick() ? 5'000 : 1'000'000)))),
        p_(std::move(p)),
        budget_(session.quick() ? 0 : 0.5) {}

  [[nodiscard]] Result against_textbook(InstructionSet set, std::optional<Target> target = {},
                                        Engine engine = Engine::lanes) const {
    std::mt19937_64 generator(1);
    const auto trial = [&] {
      const double p = to_double(p_);
      if (set == InstructionSet::avx512)
        return textbook_avx512(pattern_, base_.prefix(), p, generator);
      if (set == InstructionSet::avx2) return textbook_avx2(pattern_, base_.prefix(), p, generator);
      return textbook_trial(pattern_, base_.prefix(), p, generator);
    };
    std::uint64_t cost = 0;
    const double theirs = cpu_seconds([&] { cost = trial(); }, budget_);
    const bool in_lanes = engine == Engine::lanes;
    const auto [ours, result] =
        measure({.trials = in_lanes ? 512 : 32, .engine = engine, .instruction_set = set}, 1);
    check(std::abs(static_cast<double>(cost) - result.comparisons.mean) <=
              8 * *result.comparisons.deviation + 8,
          name_ + ": the plain loop's trial lies far from ours");
    return {fmt::format("{}, {}", name_, in_lanes ? name_of(set) : "trials one by one"), ours,
            "plain loop", rate(static_cast<double>(base_.length()), "letters", theirs), target};
  }

  [[nodiscard]] Result on_two_threads() const {
    const auto [one, first] = measure({.trials = 2048}, 1);
    const auto [two, second] = measure({.trials = 2048}, 2);
    check(first.rate.high == second.rate.high, "two threads give what one does");
    return {name_ + ", two threads", two, "one thread", one, at_least(1.8)};
  }

 private:
  [[nodiscard]] std::pair<Figure, Simulation> measure(const SimulationOptions& options,
                                                      unsigned threads) const {
    Simulation result;
    const auto work = [&] {
      result = simulate(pattern_, horspool(), p_, base_, options, {.threads = threads});
    };
    const double spent = threads == 1 ? cpu_seconds(work, budget_) : wall_seconds(work, budget_);
    return {rate(static_cast<double>(result.trials * result.letters), "letters", spent), result};
  }

  std::string name_;
  Pattern pattern_;
  BaseText base_;
  Rational p_;
  double budget_;
};

void add_instruction_sets(Session& session, const Contest& contest, double avx512_target,
                          double avx2_target) {
  const auto sets = available_instruction_sets();
  for (auto set = sets.rbegin(); set != sets.rend(); ++set) {
    std::optional<Target> target;
    if (*set == InstructionSet::avx512) target = at_least(avx512_target);
    if (*set == InstructionSet::avx2) target = at_least(avx2_target);
    session.add(contest.against_textbook(*set, target));
  }
}

void run(Session& session) {
  const Text genome = session.corpus(Corpus::genome);
  const Pattern site("GAATTC", "dna");
  const Contest dna(session, "DNA", site, genome, ratio(1, 10));
  add_instruction_sets(session, dna, 25, 15);
  session.add(dna.on_two_threads());
  session.add(dna.against_textbook(default_instruction_set(), {}, Engine::plain));
  for (const Rational& p : {ratio(1, 1000), Rational(1)}) {
    session.add(
        Contest(session, "DNA", site, genome, p).against_textbook(default_instruction_set()));
  }
  const Text english = session.corpus(Corpus::english);
  const Pattern word(U"righteousness", Alphabet(english + U"righteousness"));
  add_instruction_sets(session, {session, "English", word, english, ratio(1, 10)}, 10, 10);
  const Pattern motif("HTGEKPYKC", "protein");
  add_instruction_sets(
      session, {session, "protein", motif, session.corpus(Corpus::protein), ratio(1, 10)}, 10, 10);
  session.note(
      "The patterns are `GAATTC`, `righteousness` and `HTGEKPYKC`, on the first 1,000,000 letters "
      "of each text, and on one thread unless the row says otherwise.");
  session.note(
      "The plain loop is `std::mt19937_64`, `std::bernoulli_distribution`, then BMH, compiled for "
      "the same instruction set.");
}

const Registration registration("simulation", "Simulation", run);

}  // namespace
}  // namespace bmh::bench
