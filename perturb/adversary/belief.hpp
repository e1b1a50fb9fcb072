#pragma once

#include "bmh/perturb/adversary/noisy_model.hpp"

namespace bmh {

/// All that the base text so far says about costs to come. They are linear in it.
///
/// First comes the chance of each state. For the head chain there follow m - 1 *debts*: at d, the
/// comparisons owed for letters already written, if the next d + 1 letters are the pattern's last.
template <class Number>
using Belief = std::vector<Number>;

[[nodiscard]] inline std::size_t belief_size(const CostModel& model) {
  return model.size() + model.sought().size();
}

/// Sets `after` to the belief once `letter` is written, and returns the expected charge for it.
template <class Number>
Number advance(const NoisyModel<Number>& noisy, const Belief<Number>& before, Symbol letter,
               Belief<Number>& after) {
  const std::size_t states = noisy.size();
  after.assign(before.size(), Number{});
  Number charge{}, head_within{};
  for (CostModel::State state = 0; state < states; ++state) {
    if (!(before[state] > Number{})) continue;
    const auto redraws = noisy.redraws(state);
    charge += before[state] * noisy.cost(state, letter);
    after[noisy.model.step(state, letter).next] +=
        redraws.empty() ? before[state] : before[state] * noisy.chances.kept;
    for (const auto& [target, chance] : redraws) after[target] += before[state] * chance;
  }
  for (std::size_t ahead = 0; states + ahead < before.size(); ++ahead) {
    if (ahead < states) head_within += before[ahead];
    (ahead == 0 ? charge : after[states + ahead - 1]) +=
        (before[states + ahead] + head_within) * noisy.chances(letter, noisy.model.sought()[ahead]);
  }
  return charge;
}

/// The most that a unit of each debt can cost.
template <class Number>
[[nodiscard]] std::vector<Number> debt_prices(const NoisyModel<Number>& noisy) {
  std::vector<Number> prices;
  Number price = 1;
  for (const Symbol letter : noisy.model.sought())
    prices.push_back(price *= noisy.chances(letter, letter));
  return prices;
}

/// Part of a belief, as a mixture of points. The rest goes to the *corners*, the points that are
/// certain of one state and owe nothing, and the debts left over are paid at their prices.
template <class Number>
using Split = std::vector<Term<Number>>;

}  // namespace bmh
