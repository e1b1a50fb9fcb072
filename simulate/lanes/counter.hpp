#pragma once

#include <algorithm>

#include "bmh/simulate/lanes/mask.hpp"

namespace bmh::lanes {

/// A count for each lane, held vertically: a mask for each binary digit.
///
/// Masks wait in sixteens, which a tree of carry-save adders (Harley and Seal) folds into four
/// digits and one carry to the next level. So an addition costs about two instructions.
template <class Bits>
class Counter {
 public:
  /// Adds one in the lanes of `mask`.
  BMH_INLINE void add(const Bits& mask) {
    Level* level = levels_.data();
    level->waiting[level->filled++] = mask;
    while (level->filled == batch) [[unlikely]] {
        Level* next = level + 1;
        next->waiting[next->filled++] = level->template fold<digits_per_level>(0);
        level->filled = 0;
        level = next;
        used_levels_ = std::max<std::size_t>(used_levels_, level - levels_.data() + 1);
      }
  }

  [[nodiscard]] std::uint64_t count(std::size_t lane) const {
    std::uint64_t total = 0;
    for (std::size_t index = used_levels_; index-- > 0;) {
      const Level& level = levels_[index];
      for (int digit = digits_per_level; digit-- > 0;)
        total += total + level.digits[digit].lane(lane);
      for (std::size_t slot = 0; slot < level.filled; ++slot)
        total += level.waiting[slot].lane(lane);
    }
    return total;
  }

 private:
  static constexpr int digits_per_level = 4;
  static constexpr std::size_t batch = 1 << digits_per_level;

  struct Level {
    std::array<Bits, batch> waiting;
    std::array<Bits, digits_per_level> digits;
    std::size_t filled;

    /// Adds 2^Height waiting masks to the lowest `Height` digits, and returns the carry.
    template <int Height>
    BMH_INLINE Bits fold(std::size_t first) {
      if constexpr (Height == 0) {
        return waiting[first];
      } else {
        const Bits left = fold<Height - 1>(first);
        const Bits right = fold<Height - 1>(first + (1 << (Height - 1)));
        const Bits digit = digits[Height - 1];
        digits[Height - 1] = digit ^ left ^ right;
        return (left & right) | (digit & (left ^ right));
      }
    }
  };

  std::array<Level, 64 / digits_per_level> levels_{};
  std::size_t used_levels_ = 1;
};

}  // namespace bmh::lanes
