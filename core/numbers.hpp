#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace bmh {

using Integer = mpz_class;
using Rational = mpq_class;
__extension__ using Int128 = __int128;
__extension__ using Uint128 = unsigned __int128;

/// numerator / denominator, in lowest terms.
[[nodiscard]] Rational ratio(const Integer& numerator, const Integer& denominator);
[[nodiscard]] Integer power(const Integer& base, std::uint64_t exponent);
[[nodiscard]] Rational power(const Rational& base, std::uint64_t exponent);
[[nodiscard]] Integer round_down(const Rational& value);
[[nodiscard]] Integer round_up(const Rational& value);

/// The product, or the greatest value if that overflows: for estimates of work.
[[nodiscard]] constexpr std::uint64_t saturating_product(std::uint64_t first,
                                                         std::uint64_t second) {
  return (Uint128{first} * second) >> 64 == 0 ? first * second : UINT64_MAX;
}

/// The nearest double; GMP's own conversion truncates.
[[nodiscard]] double to_double(const Rational& value);

/// Reads `0.1`, `0,1`, `1/10`, `10%` or `1e-1`, exactly. `what` names the number in an error.
[[nodiscard]] Rational parse_rational(std::string_view text, std::string_view what);

/// Reads `1000000`, `1,000,000`, `1_000_000` or `1e6`.
[[nodiscard]] std::uint64_t parse_count(std::string_view text, std::string_view what);

/// A rational in [0, 1].
[[nodiscard]] Rational parse_probability(std::string_view text, std::string_view what = "p");

/// One probability, or the range `FROM:TO:STEP`, ends included.
[[nodiscard]] std::vector<Rational> parse_probabilities(std::string_view text);

/// 1234567 as "1,234,567".
[[nodiscard]] std::string with_commas(const Integer& value);

}  // namespace bmh
