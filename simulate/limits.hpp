#pragma once

#include "bmh/core/limits.hpp"

namespace bmh::limits {

inline constexpr std::uint64_t trials = 10'000'000'000;
/// The pattern's length times its distinct letters: the masks that a block of lanes keeps.
inline constexpr std::uint64_t lane_masks = 1 << 18;

}  // namespace bmh::limits
