#pragma once

#include "bmh/core/limits.hpp"

namespace bmh::limits {

inline constexpr std::uint64_t fuzzy_pattern_letters = 1'000;
inline constexpr std::uint64_t chain_steps = 1'000'000;
/// Between the brackets of one fuzzy letter.
inline constexpr std::uint64_t fuzzy_letter_length = 10'000;

}  // namespace bmh::limits
