#include <fmt/format.h>

#include <cmath>
#include <random>

#include "bmh/matchers/exact/tables.hpp"
#include "bmh/simulate/simulate.hpp"
#include "bmh/tools/benchmarks/benchmark.hpp"

namespace bmh::bench {
namespace {

/// The loop that anyone would write first. Returns the comparisons of one trial.
std::uint64_t textbook_trial(const Pattern& pattern, const Symbols& base, double p,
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

/// One pattern, text and noise, with the textbook loop's speed and answer.
class Contest {
 public:
  Contest(const Session& session, std::string name, Pattern pattern, TextView text, Rational p)
      : name_(fmt::format("{}, p = {}", name, p.get_str())),
        pattern_(std::move(pattern)),
        base_(BaseText::held(pattern_.encode(text.substr(0, session.quick() ? 5'000 : 1'000'000)))),
        p_(std::move(p)),
        budget_(session.quick() ? 0 : 0.5) {
    std::mt19937_64 generator(1);
    textbook_seconds_ = cpu_seconds(
        [&] {
          textbook_cost_ = textbook_trial(pattern_, base_.prefix(), to_double(p_), generator);
        },
        budget_);
  }

  [[nodiscard]] Result against_textbook(const std::string& version,
                                        const SimulationOptions& options,
                                        std::optional<Target> target = {}) const {
    return {name_ + ", " + version, speed(options, 1), "plain loop",
            rate(static_cast<double>(base_.length()), "letters", textbook_seconds_), target};
  }

  [[nodiscard]] Result on_two_threads() const {
    const SimulationOptions options{.trials = 2048};
    return {name_ + ", two threads", speed(options, 2), "one thread", speed(options, 1),
            at_least(1.8)};
  }

 private:
  [[nodiscard]] Figure speed(const SimulationOptions& options, unsigned threads) const {
    Simulation result;
    const auto work = [&] {
      result = simulate(pattern_, horspool(), p_, base_, options, {.threads = threads});
    };
    const double spent = threads == 1 ? cpu_seconds(work, budget_) : wall_seconds(work, budget_);
    check(std::abs(static_cast<double>(textbook_cost_) - result.comparisons.mean) <=
              8 * *result.comparisons.deviation + 8,
          name_ + ": the plain loop's trial lies far from ours");
    return rate(static_cast<double>(result.trials * result.letters), "letters", spent);
  }

  std::string name_;
  Pattern pattern_;
  BaseText base_;
  Rational p_;
  double budget_, textbook_seconds_;
  std::uint64_t textbook_cost_ = 0;
};

void add_instruction_sets(Session& session, const Contest& contest, double avx512_target,
                          double avx2_target) {
  const auto sets = available_instruction_sets();
  for (auto set = sets.rbegin(); set != sets.rend(); ++set) {
    std::optional<Target> target;
    if (*set == InstructionSet::avx512) target = at_least(avx512_target);
    if (*set == InstructionSet::avx2) target = at_least(avx2_target);
    session.add(contest.against_textbook(std::string(name_of(*set)),
                                         {.trials = 512, .instruction_set = *set}, target));
  }
}

void run(Session& session) {
  const Text genome = session.corpus(Corpus::genome);
  const Pattern site("GAATTC", "dna");
  const Contest dna(session, "DNA", site, genome, ratio(1, 10));
  add_instruction_sets(session, dna, 25, 15);
  session.add(dna.on_two_threads());
  session.add(dna.against_textbook("trials one by one", {.trials = 16, .engine = Engine::plain}));
  for (const Rational& p : {ratio(1, 1000), Rational(1)}) {
    session.add(
        Contest(session, "DNA", site, genome, p)
            .against_textbook(std::string(name_of(default_instruction_set())), {.trials = 512}));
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
      "The plain loop is `std::mt19937_64`, `std::bernoulli_distribution`, then BMH, compiled with "
      "the same optimisation.");
}

const Registration registration("simulation", "Simulation", run);

}  // namespace
}  // namespace bmh::bench
