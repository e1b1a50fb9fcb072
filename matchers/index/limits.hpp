#pragma once

#include "bmh/core/limits.hpp"

namespace bmh::limits {

/// Each adds a byte to the index for each letter of the text.
inline constexpr std::uint64_t pivots = 1'000;
/// A stored distance is at most the pivot's length, and takes one byte.
inline constexpr std::uint64_t pivot_letters = 255;
/// Text letters times pivots.
inline constexpr std::uint64_t index_distances = 2'000'000'000;
/// The distances, a piped text, and the pivots and paths.
inline constexpr std::uint64_t index_bytes = index_distances + held_letters + 2'000'000;

}  // namespace bmh::limits
