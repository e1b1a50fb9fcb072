#pragma once

#include "bmh/core/random.hpp"
#include "bmh/perturb/adversary/late_game.hpp"

namespace bmh {

/// A sample of what a policy writes, and where the policy is after each letter.
struct Trail {
  Symbols text;
  std::vector<std::uint32_t> places;
};

/// In the late game, a place is the longest suffix of the text that is in W.
struct Play : Trail {
  /// At each letter, how many letters back lies the earliest whose noise still shows in the state.
  std::vector<std::uint16_t> memories;
};

[[nodiscard]] Play play(const LateGame<double>& game, const Policy& policy, std::size_t letters,
                        Random& random, const Control& control);

/// Adds about `count` factors of the text to `words`: those whose revelation would most often tell
/// the adversary something.
void grow(WordSet& words, const Play& sample, std::size_t count, const Control& control);

/// Up to `count` words that the text goes round in cycles, those that cover most of it first.
[[nodiscard]] std::vector<Symbols> frequent_cycles(const Trail& sample, std::size_t count);

}  // namespace bmh
