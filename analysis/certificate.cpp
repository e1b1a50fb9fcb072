#include "bmh/analysis/certificate.hpp"

#include "bmh/analysis/smoothed_problem.hpp"

namespace bmh {

Potentials certify_worst_case(const Pattern& pattern, const MatcherKind& matcher, Metric metric,
                              const WorstCase& claim, const Control& control) {
  const CostMachine machine(*matcher.make(pattern), metric, control);
  return {machine_potentials(machine, Extreme::worst, claim.worst.rate),
          machine_potentials(machine, Extreme::best, claim.best.rate)};
}

CertifiedCost certify_smoothed_cost(const Pattern& pattern, const Rational& p,
                                    const MatcherKind& matcher, const SmoothedOptions& options,
                                    const Control& control) {
  const auto start = Clock::now();
  const SmoothedProblem problem(pattern, matcher, options.time_limit / 3, control);
  AdversaryGoal goal = goal_of(options, start);
  goal.keep_proof = true;
  return problem.solve(p, goal, control);
}

}  // namespace bmh
