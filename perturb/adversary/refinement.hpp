#pragma once

#include "bmh/perturb/adversary/play.hpp"

namespace bmh {

/// A set W and values for it, in floating point.
struct Guess {
  WordSet words;
  std::vector<double> values;
  /// The most that a sweep raises any value: gamma_p is at most this, up to rounding.
  double ceiling;
};

/// Solves the late game in floating point, on an ever larger W.
class Refinement {
 public:
  /// The arguments must outlive this object. After `Cancelled`, only `best` may be called.
  Refinement(const NoisyModel<double>& noisy, const Control& control);

  /// Iterates until the ceiling is within `wanted_gap` of `floor`, or it is clear that it will not
  /// get there. `period` is the length of the best word known.
  void iterate(double floor, double wanted_gap, std::size_t period);
  [[nodiscard]] Play sample(Random& random);
  /// False if W cannot grow: it is at its limit of memory, or the sample shows nothing new.
  bool grow_by(const Play& sample);

  /// The guess with the lowest ceiling so far.
  [[nodiscard]] const Guess& best() const { return best_; }
  [[nodiscard]] std::size_t word_count() const { return current_.words.size(); }
  /// The multiplications spent so far, roughly.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  /// What the last sweep and the last setting up of a game took together.
  [[nodiscard]] double seconds_a_pass() const { return sweep_seconds_ + setup_seconds_; }

  /// Whether even the first W fits the limits.
  [[nodiscard]] static bool is_affordable(const CostModel& model);

 private:
  /// Returns the least rise; `current_.ceiling` becomes the greatest.
  double measure_rises(Policy* policy);
  void jump_to_policy_values();
  void set_up_game();
  [[nodiscard]] std::size_t planned_growth() const;

  const NoisyModel<double>& noisy_;
  const Control& control_;
  Guess current_, best_;
  std::optional<LateGame<double>> game_;
  std::vector<double> improved_;
  Policy policy_;
  std::uint64_t steps_ = 0;
  double sweep_seconds_ = 0, setup_seconds_ = 0;
};

}  // namespace bmh
