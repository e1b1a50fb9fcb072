#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>

#include "bmh/core/numbers.hpp"

namespace bmh {

/// A truth value in [0, 1].
using Degree = double;

/// A residuated lattice on [0, 1] or on a finite chain in it. The join is the maximum.
class Lattice {
 public:
  /// The product is the minimum.
  [[nodiscard]] static Lattice godel() { return {Product::minimum, 0}; }
  /// The product is the ordinary one.
  [[nodiscard]] static Lattice goguen() { return {Product::ordinary, 0}; }
  /// The product is max(0, a + b - 1).
  [[nodiscard]] static Lattice lukasiewicz() { return {Product::bounded, 0}; }
  /// Łukasiewicz's product on 0, 1/steps, ..., 1.
  [[nodiscard]] static Lattice chain(std::uint64_t steps);
  /// Reads `godel`, `goguen`, `lukasiewicz` or `chain:STEPS`. Throws `InputError`.
  [[nodiscard]] static Lattice parse(std::string_view name);

  [[nodiscard]] std::string name() const;

  [[nodiscard]] Degree product(Degree first, Degree second) const {
    if (product_ == Product::ordinary) return first * second;
    if (product_ == Product::minimum) return std::min(first, second);
    return on_grid(std::max(first + second - 1, 0.0));
  }

  /// The greatest degree whose product with `premise` is at most `conclusion`.
  [[nodiscard]] Degree residuum(Degree premise, Degree conclusion) const;

  /// `value` as a degree. Throws `InputError`, naming `what`, if the lattice lacks it.
  [[nodiscard]] Degree degree(const Rational& value, std::string_view what) const;
  /// The greatest element of the lattice that is at most `value`.
  [[nodiscard]] Rational at_most(const Rational& value) const;

 private:
  enum class Product { minimum, ordinary, bounded };

  Lattice(Product product, std::uint64_t steps) : product_(product), steps_(steps) {}

  /// Sums are rounded to the chain, or else to 12 places, so that 0.1 taken ten times from 1 is 0.
  [[nodiscard]] Degree on_grid(Degree value) const {
    const double steps = steps_ == 0 ? 1e12 : static_cast<double>(steps_);
    return std::rint(value * steps) / steps;
  }

  Product product_;
  std::uint64_t steps_;  ///< 0 for the whole interval.
};

}  // namespace bmh
