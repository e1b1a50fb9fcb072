#pragma once

#include "bmh/perturb/adversary/late_game.hpp"
#include "bmh/perturb/markov_chain.hpp"

namespace bmh {

/// The gain of a policy from each position, and values that the policy's own letters improve by
/// just that gain. For `double` or `Rational`.
///
/// Each closed class of positions keeps the level that it has in `anchors`.
template <class Number>
[[nodiscard]] LongRun<Number> evaluate_policy(const LateGame<Number>& game, const Policy& policy,
                                              const std::vector<double>& anchors,
                                              double gain_of_anchors, const Control& control);

/// Values that prove `gain` an upper bound with no slack, by exact policy iteration from the guess
/// `values`. Nothing if some policy gains more, or if a few rounds do not settle it.
[[nodiscard]] std::optional<std::vector<Rational>> prove_gain(const LateGame<Rational>& game,
                                                              const Rational& gain, Policy policy,
                                                              std::vector<double> values,
                                                              const Control& control);

}  // namespace bmh
