#pragma once

#include <optional>
#include <vector>

#include "bmh/core/control.hpp"
#include "bmh/core/numbers.hpp"
#include "bmh/core/pattern.hpp"
#include "bmh/simulate/simulate.hpp"

/// How many heads BMH has on a perturbed text: what was predicted, and what is so.
namespace bmh {

/// A number that is proved to lie from `lower` to `upper`.
struct Enclosure {
  Rational lower, upper;

  [[nodiscard]] static Enclosure exactly(const Rational& value) { return {value, value}; }
  [[nodiscard]] bool is_exact() const { return lower == upper; }
};

/// The free choices in the published bound on heads. The defaults are those of its experiment.
struct HeadsSetting {
  std::uint64_t n = 158'158;
  Rational xi1{1, 10}, xi2{1, 10};
};

/// Throws `InputError` unless xi1 and xi2 are in (0, 1), and `LimitError` if n is too large.
void require_usable(const HeadsSetting& setting);

/// E[K], over the alphabet.
[[nodiscard]] Rational mean_shift(const Pattern& pattern);

/// E[heads] <= k + (n - m)(e1 + e2) = limit.
struct HeadsPrediction {
  double k, e1, e2, limit;
};

/// Nothing where the formula divides by zero: if n <= m, p = 0, or every shift is 1.
[[nodiscard]] std::optional<HeadsPrediction> predict_heads(const Pattern& pattern,
                                                           const Rational& p,
                                                           const HeadsSetting& setting);

/// The heads on the base text that has the most: the letter of shift 1, repeated.
struct HeadCount {
  /// The expectation on n letters, in floating point, and as Wald's identity brackets it.
  double expected;
  Enclosure proved;
  /// From the real matcher on perturbed texts.
  Estimate simulated;
  /// The most heads per letter on any endless base text. The lower end is this text's exact rate.
  Enclosure per_letter;
};

[[nodiscard]] HeadCount count_heads(const Pattern& pattern, const Rational& p, std::uint64_t n,
                                    std::uint64_t seed, const Control& control = {});

/// Runs the real matcher on `word` repeated, under noise. Entry j is the number of trials in which
/// exactly j of the first `size() - 1` heads were redrawn.
[[nodiscard]] std::vector<std::uint64_t> simulate_perturbed_heads(const Pattern& pattern,
                                                                  const Rational& p,
                                                                  SymbolView word,
                                                                  std::uint64_t seed,
                                                                  const Control& control = {});

}  // namespace bmh
