#include "bmh/simulate/simulate.hpp"

#include <mutex>

#include "bmh/core/limits.hpp"
#include "bmh/simulate/trials.hpp"

namespace bmh {

Simulation simulate(const Pattern& pattern, const MatcherKind& matcher, const Rational& p,
                    const BaseText& base, const SimulationOptions& options,
                    const Control& control) {
  const Coin coin(p);
  const auto prepared = matcher.make(pattern);
  const std::uint64_t trials = options.trials.value_or(1024);
  Tally tally;
  std::mutex mutex;
  parallel_for((trials + 15) / 16, control, "simulating", [&](std::uint64_t task) {
    const auto batch = plain_trials(*prepared, coin, options.seed, task * 16,
                                    std::min<std::uint64_t>(16, trials - task * 16));
    base.read([&](SymbolView piece) { batch->feed(piece); }, [&] { batch->end_record(); });
    const std::scoped_lock lock(mutex);
    for (const TrialTotals& trial : batch->finish()) tally.add(trial);
  });
  return {.p = p,
          .letters = base.length(),
          .trials = trials,
          .seed = options.seed,
          .rate = tally.comparisons.estimate(base.length()),
          .comparisons = tally.comparisons.estimate(),
          .windows = tally.windows.estimate(),
          .occurrences = tally.occurrences.estimate(),
          .survivors = tally.survivors.estimate(),
          .histogram = tally.histogram};
}

}  // namespace bmh
