#pragma once

#include "bmh/core/limits.hpp"

namespace bmh::limits {

/// A race looks at the clock between blocks of text, and with a longer pattern the slowest matchers
/// would spend minutes on one block.
inline constexpr std::uint64_t race_pattern_letters = 10'000;

}  // namespace bmh::limits
