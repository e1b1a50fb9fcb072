#pragma once

#include <algorithm>

#include "bmh/perturb/cost_model.hpp"
#include "bmh/perturb/linear_system.hpp"

namespace bmh {

/// A cost model under noise: for each base letter, the matrix M and the expected costs c.
///
/// M is split so that its size does not grow with the square of the classes: a letter is either
/// kept, or redrawn, and what follows a redraw does not depend on the base letter.
template <class Number>
class NoisyModel {
 public:
  using State = CostModel::State;

  NoisyModel(const CostModel& cost_model, const Noise& noise)
      : model(cost_model), chances(noise), first_redraw_{0} {
    for (State state = 0; state < size(); ++state) {
      const auto first = std::ssize(redraws_);
      Number redrawn_cost{};
      for (Symbol letter = 0; letter < classes(); ++letter) {
        const auto& [next, cost] = model.step(state, letter);
        redrawn_cost += chances.drawn[letter] * cost;
        const auto same =
            std::ranges::find(redraws_.begin() + first, redraws_.end(), next, &Term<Number>::index);
        if (same == redraws_.end()) {
          redraws_.push_back({next, chances.drawn[letter]});
        } else {
          same->weight += chances.drawn[letter];
        }
      }
      if (std::ssize(redraws_) == first + 1) redraws_.pop_back();
      first_redraw_.push_back(redraws_.size());
      for (Symbol letter = 0; letter < classes(); ++letter)
        costs_.push_back(redrawn_cost + chances.kept * model.step(state, letter).cost);
    }
  }

  [[nodiscard]] std::size_t size() const { return model.size(); }
  [[nodiscard]] std::size_t classes() const { return model.classes(); }
  /// The terms of M, for all states together.
  [[nodiscard]] std::size_t terms() const { return size() + redraws_.size(); }

  /// Without the head chain's look-ahead.
  [[nodiscard]] const Number& cost(State state, Symbol base) const {
    return costs_[state * classes() + base];
  }
  /// Where a redraw leads, and its chance. Empty if every letter leads to the same state.
  [[nodiscard]] std::span<const Term<Number>> redraws(State state) const {
    return {redraws_.data() + first_redraw_[state], redraws_.data() + first_redraw_[state + 1]};
  }

  /// One row of c + M `values`.
  [[nodiscard]] Number expected(State state, Symbol base, const Number* values) const {
    const Number& kept = values[model.step(state, base).next];
    if (redraws(state).empty()) return cost(state, base) + kept;
    Number sum = cost(state, base) + chances.kept * kept;
    for (const auto& [target, chance] : redraws(state)) sum += chance * values[target];
    return sum;
  }

  const CostModel& model;
  const Chances<Number> chances;

 private:
  std::vector<Number> costs_;
  std::vector<Term<Number>> redraws_;
  std::vector<std::uint32_t> first_redraw_;
};

}  // namespace bmh
