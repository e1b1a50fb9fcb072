#pragma once

#include "bmh/perturb/adversary/adversary.hpp"
#include "bmh/perturb/adversary/belief_game.hpp"
#include "bmh/perturb/adversary/refinement.hpp"
#include "bmh/perturb/adversary/word_search.hpp"

/// From guesses in floating point to bounds that exact arithmetic has proved.
namespace bmh {

/// The word's exact rate. Throws `Cancelled` or `LimitError` if that takes too long.
[[nodiscard]] LowerBound exact_lower_bound(const CostModel& model, const Noise& noise,
                                           const Symbols& word, const Control& control);

/// A little below the word's rate, in one pass over the word.
[[nodiscard]] LowerBound rounded_lower_bound(const CostModel& model, const Noise& noise,
                                             const WordSearch::Candidate& candidate);

/// The greatest charge for one letter: W is the empty word alone, and h is 0. For BMH this is the
/// geometric bound.
[[nodiscard]] UpperBound greatest_charge(const CostModel& model, const Noise& noise);

/// A little above the guess's ceiling, in one sweep.
[[nodiscard]] UpperBound rounded_upper_bound(const CostModel& model, const Noise& noise,
                                             const Guess& guess, bool keep_proof,
                                             const Control& control);

[[nodiscard]] UpperBound rounded_upper_bound(const CostModel& model, const Noise& noise,
                                             const PointGuess& guess, bool keep_proof,
                                             const Control& control);

/// `gain` itself, if values near the guess prove it.
[[nodiscard]] std::optional<UpperBound> exact_upper_bound(const NoisyModel<double>& noisy,
                                                          const Noise& noise, const Guess& guess,
                                                          const Rational& gain,
                                                          const Control& control);

}  // namespace bmh
