#pragma once

#include <limits>

#include "bmh/perturb/cost_model.hpp"

namespace bmh {

struct AdversaryGoal {
  /// Of (upper - lower) / lower.
  double tolerance;
  double seconds;
  /// Whether to go on from the tolerance to the exact value.
  bool seek_exact;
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

/// gain + h[w] >= c_u + M_u h[v] whenever wa = uv, and v is the longest suffix of wa among `words`.
struct UpperBound {
  Rational gain;
  /// Both are empty unless the goal keeps the proof. `values` is h, at `[word * states + state]`.
  std::vector<Symbols> words;
  std::vector<Rational> values;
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
