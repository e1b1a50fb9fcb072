#pragma once

#include <array>
#include <cstdint>

#include "bmh/core/numbers.hpp"

namespace bmh {

/// One step of xoshiro256++ (Blackman and Vigna), on one word or on a vector of them.
template <class Word>
[[gnu::always_inline]] inline Word xoshiro_step(std::array<Word, 4>& state) {
  const Word sum = state[0] + state[3];
  const Word result = ((sum << 23) | (sum >> 41)) + state[0];
  const Word shifted = state[1] << 17;
  state[2] ^= state[0];
  state[3] ^= state[1];
  state[1] ^= state[2];
  state[0] ^= state[3];
  state[2] ^= shifted;
  state[3] = (state[3] << 45) | (state[3] >> 19);
  return result;
}

/// A seeded stream of random numbers. Unlike the standard distributions, it is the same everywhere.
class Random {
 public:
  /// Streams of one seed are independent, so each task takes its own.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0) {
    constexpr std::uint64_t golden = 0x9E3779B97F4A7C15;
    std::uint64_t key = mix(mix(seed + golden) + stream);
    for (std::uint64_t& word : state_) word = mix(key += golden);
  }

  std::uint64_t next() { return xoshiro_step(state_); }

  /// Exactly uniform in [0, bound), by Lemire's multiply and reject.
  std::uint64_t below(std::uint64_t bound) {
    Uint128 product = Uint128{next()} * bound;
    while (static_cast<std::uint64_t>(product) < bound &&
           static_cast<std::uint64_t>(product) < -bound % bound) {
      product = Uint128{next()} * bound;
    }
    return static_cast<std::uint64_t>(product >> 64);
  }

  /// Uniform in [0, 1).
  double fraction() { return static_cast<double>(next() >> 11) * 0x1p-53; }

 private:
  /// SplitMix64's finaliser.
  static std::uint64_t mix(std::uint64_t word) {
    word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9;
    word = (word ^ (word >> 27)) * 0x94D049BB133111EB;
    return word ^ (word >> 31);
  }

  std::array<std::uint64_t, 4> state_{};
};

}  // namespace bmh
