#pragma once

#include "bmh/core/limits.hpp"

namespace bmh::limits {

/// Each letter of the text may visit a state for each of these.
inline constexpr std::uint64_t fuzzy_pattern_letters = 1'000;
/// Far coarser than the rounding of a `Degree`, so that sums on a chain are exact.
inline constexpr std::uint64_t chain_steps = 1'000'000;
/// Between the brackets of one fuzzy letter.
inline constexpr std::uint64_t fuzzy_letter_length = 10'000;

}  // namespace bmh::limits
