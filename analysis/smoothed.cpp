#include "bmh/analysis/smoothed.hpp"

#include "bmh/analysis/smoothed_problem.hpp"

namespace bmh {

SmoothedCost smoothed_cost(const Pattern& pattern, const Rational& p, const MatcherKind& matcher,
                           const SmoothedOptions& options, const Control& control) {
  const auto start = Clock::now();
  const SmoothedProblem problem(pattern, matcher, options.time_limit / 3, control);
  return problem.solve(p, goal_of(options, start), control).cost;
}

std::vector<SmoothedCost> smoothed_curve(const Pattern& pattern,
                                         const std::vector<Rational>& levels,
                                         const MatcherKind& matcher, const SmoothedOptions& options,
                                         const Control& control) {
  if (levels.size() == 1)
    return {smoothed_cost(pattern, levels.front(), matcher, options, control)};
  const SmoothedProblem problem(pattern, matcher, options.time_limit / 3, control);
  std::vector<SmoothedCost> curve(levels.size());
  parallel_for(levels.size(), control, "values of p", [&](std::uint64_t index) {
    curve[index] =
        problem.solve(levels[index], goal_of(options, Clock::now()), control.for_task()).cost;
  });
  return curve;
}

}  // namespace bmh
