#pragma once

#include <limits>

#include "bmh/perturb/adversary/belief.hpp"

namespace bmh {

struct AdversaryGoal {
  /// Of (upper - lower) / lower.
  double tolerance;
  double seconds;
  /// Whether to go on from the tolerance to the exact value.
  bool seek_exact;
  /// Further seconds, which are used only while the gap is above `wide_gap`.
  double overtime = 0;
  static constexpr double wide_gap = 9e-4;
  /// Whether to try for the word's exact rate, or settle for a rounded one just below it.
  bool seek_exact_lower = true;
  bool keep_proof = false;
  /// The search may stop once the lower bound is above this.
  double enough = std::numeric_limits<double>::infinity();
};

/// rate * |word| + bias <= c + M bias, over one period.
struct LowerBound {
  Rational rate;
  Symbols word;
  std::vector<Rational> bias;
};

/// The late game's proof: gain + h[w] >= c_u + M_u h[v] whenever wa = uv, and v is the longest
/// suffix of wa among `words`. Or else the belief game's, which has `points` in place of words.
struct UpperBound {
  Rational gain;
  /// The rest may be empty unless the goal keeps the proof.
  std::vector<Symbols> words;
  /// h, at `[word * states + state]` or at `[point]`.
  std::vector<Rational> values;
  std::vector<Belief<Rational>> points = {};
  /// At `[point * classes + letter]`.
  std::vector<Split<Rational>> splits = {};
};

struct AdversaryBounds {
  LowerBound lower;
  UpperBound upper;
};

/// Encloses gamma_p, for uniform noise with 0 < p < 1. The search starts from `words`, of which the
/// first is tried however short the time.
[[nodiscard]] AdversaryBounds bound_adversary(const CostModel& model, const Noise& noise,
                                              const std::vector<Symbols>& words,
                                              const AdversaryGoal& goal, const Control& control);

}  // namespace bmh
