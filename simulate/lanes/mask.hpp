#pragma once

#include <array>
#include <cstdint>
#include <cstring>

// A function is compiled for an instruction set only if it is inlined into a kernel of that set.
#define BMH_INLINE [[gnu::always_inline]] inline

namespace bmh::lanes {

using Vector128 [[gnu::vector_size(16)]] = std::uint64_t;
using Vector256 [[gnu::vector_size(32)]] = std::uint64_t;
using Vector512 [[gnu::vector_size(64)]] = std::uint64_t;

inline constexpr std::size_t mask_words = 8;
using MaskWords = std::array<std::uint64_t, mask_words>;

/// One bit for each of 512 trials, in as many `Vector`s as that takes. The bits, and so the
/// results, are the same whatever the vectors' width.
template <class Vector>
struct alignas(64) Mask {
  static constexpr std::size_t part_count = sizeof(MaskWords) / sizeof(Vector);
  Vector parts[part_count];

#define BMH_MASK_OPERATOR(op, Right, operand)                                       \
  BMH_INLINE Mask operator op(const Right& right) const {                           \
    Mask result;                                                                    \
    _Pragma("GCC unroll 4") for (std::size_t part = 0; part < part_count; ++part) { \
      result.parts[part] = parts[part] op(operand);                                 \
    }                                                                               \
    return result;                                                                  \
  }
  BMH_MASK_OPERATOR(&, Mask, right.parts[part])
  BMH_MASK_OPERATOR(|, Mask, right.parts[part])
  BMH_MASK_OPERATOR(^, Mask, right.parts[part])
  // The random generator sees a mask as eight numbers.
  BMH_MASK_OPERATOR(+, Mask, right.parts[part])
  BMH_MASK_OPERATOR(<<, int, right)
  BMH_MASK_OPERATOR(>>, int, right)
  BMH_MASK_OPERATOR(^, std::uint64_t, right)
#undef BMH_MASK_OPERATOR

  BMH_INLINE Mask operator~() const { return *this ^ ~std::uint64_t{0}; }
  BMH_INLINE void operator&=(const Mask& right) { *this = *this & right; }
  BMH_INLINE void operator|=(const Mask& right) { *this = *this | right; }
  BMH_INLINE void operator^=(const Mask& right) { *this = *this ^ right; }

  [[nodiscard]] BMH_INLINE bool any() const {
    Vector all = parts[0];
#pragma GCC unroll 4
    for (std::size_t part = 1; part < part_count; ++part) all |= parts[part];
    return any_in(all);
  }

  [[nodiscard]] bool lane(std::size_t index) const {
    MaskWords words;
    std::memcpy(&words, parts, sizeof words);
    return (words[index / 64] >> index % 64 & 1) != 0;
  }

  void assign(const MaskWords& words) { std::memcpy(parts, &words, sizeof words); }

 private:
  BMH_INLINE static bool any_in(const Vector128& bits) { return (bits[0] | bits[1]) != 0; }
  BMH_INLINE static bool any_in(const Vector256& bits) {
    return any_in(Vector128{bits[0], bits[1]} | Vector128{bits[2], bits[3]});
  }
  BMH_INLINE static bool any_in(const Vector512& bits) {
    return any_in(Vector256{bits[0], bits[1], bits[2], bits[3]} |
                  Vector256{bits[4], bits[5], bits[6], bits[7]});
  }
};

}  // namespace bmh::lanes
