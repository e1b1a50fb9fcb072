#pragma once

#include <cstdint>

#include "bmh/core/limits.hpp"

/// The limits of a census. docs/limits.md gives the reason for each.
namespace bmh::limits {

inline constexpr std::uint64_t census_classes = 1'000'000'000'000'000'000;
inline constexpr std::uint64_t census_values = 100'000;
inline constexpr std::uint64_t census_shards = 1'000'000;
inline constexpr std::uint64_t census_unforced_seconds = 86'400;

}  // namespace bmh::limits
