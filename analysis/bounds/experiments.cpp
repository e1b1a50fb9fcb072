#include "bmh/analysis/bounds/experiments.hpp"

#include "bmh/analysis/bounds/audit.hpp"
#include "bmh/core/error.hpp"

namespace bmh {

ExperimentDesign published_design(Experiment experiment) {
  const auto pattern_of_length = [](std::size_t m) { return U'b' + Text(m - 1, U'a'); };
  if (experiment == Experiment::heads)
    return {pattern_of_length(20), parse_probabilities("0.05:1:0.05"), {}};
  return {pattern_of_length(40), {{1, 10}, {1, 5}}, {.n = 25'000, .xi2{3, 10}}};
}

std::vector<TailPoint> tail_experiment(const Pattern& pattern, const std::vector<Rational>& levels,
                                       const HeadsSetting& setting) {
  require_usable(setting);
  const std::uint64_t steps = std::min<std::uint64_t>(50, setting.n);
  std::vector<TailPoint> points;
  for (const Rational& p : levels) {
    for (std::uint64_t step = 1; step <= steps; ++step) {
      const std::uint64_t n = setting.n * step / steps;
      if (const auto prediction = predict_heads(pattern, p, {n, setting.xi1, setting.xi2}))
        points.push_back({p, n, *prediction});
    }
  }
  if (points.empty())
    throw InputError("e1 and e2 need --length above m, --p above 0, and a shift above 1");
  return points;
}

std::vector<HeadsPoint> heads_experiment(const Pattern& pattern,
                                         const std::vector<Rational>& levels,
                                         const HeadsSetting& setting, std::uint64_t seed,
                                         const Control& control) {
  require_usable(setting);
  std::vector<HeadsPoint> points(levels.size());
  parallel_for(levels.size(), control, "heads", [&](std::uint64_t index) {
    const Rational& p = levels[index];
    const auto prediction = predict_heads(pattern, p, setting);
    const HeadCount heads = count_heads(pattern, p, setting.n, seed, control.for_task());
    points[index] = {p, prediction, heads, audit_heads(prediction, heads).verdict};
  });
  return points;
}

}  // namespace bmh
