#pragma once

#include "bmh/digraph/cost_machine.hpp"
#include "bmh/perturb/base_text.hpp"
#include "bmh/perturb/noise.hpp"

namespace bmh {

/// The expected total on a finite base text, as a `double` or a `Rational`.
/// O(transitions) time a letter.
template <class Number>
[[nodiscard]] Number machine_total(const CostMachine& machine, const Noise& noise,
                                   const BaseText& text, const Control& control = {});

/// The same for BMH, from the head chain of `CostModel`: O(m) time a letter, and no machine.
template <class Number>
[[nodiscard]] Number horspool_total(const Pattern& pattern, Metric metric, const Noise& noise,
                                    const BaseText& text, const Control& control = {});

[[nodiscard]] double machine_variance(const CostMachine& machine, const Noise& noise,
                                      const BaseText& text, const Control& control = {});

/// The law of the total: it is `least + i` with chance `chances[i]`.
template <class Number>
struct CostLaw {
  std::uint64_t least = 0;
  std::vector<Number> chances;
};

/// As a `double`, the law leaves out tails whose chance is below `negligible_chance`.
template <class Number>
[[nodiscard]] CostLaw<Number> machine_law(const CostMachine& machine, const Noise& noise,
                                          const BaseText& text, const Control& control = {});

inline constexpr double negligible_chance = 1e-30;

}  // namespace bmh
