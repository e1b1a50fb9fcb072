#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "bmh/core/pattern.hpp"

namespace bmh {

/// A run of differences between neighbouring cells, each -1, 0 or 1, as a number in base 3 whose
/// lowest digit is the first difference plus 1.
using Differences = std::uint8_t;

[[nodiscard]] constexpr unsigned difference_codes(unsigned length) {
  return length == 0 ? 1 : 3 * difference_codes(length - 1);
}

/// A region of a column after one text letter, and the horizontal difference at its last row.
struct RegionStep {
  Differences differences;
  std::int8_t carry;
};

/// Advances a region of `rows` rows. Bit i of `equal` says whether row i has the text's letter, and
/// `carry` is the horizontal difference just above the region.
[[nodiscard]] RegionStep advance_region(unsigned rows, Differences differences, unsigned equal,
                                        int carry);

/// A pattern cut into regions of equal height, for the four-Russians matchers.
///
/// Rows that match every letter pad the first region. Like row 0, they hold 0 in every column.
class Regions {
 public:
  Regions(const Pattern& pattern, unsigned rows);

  [[nodiscard]] std::size_t size() const { return first_column_.size(); }
  [[nodiscard]] std::size_t padding() const { return padding_; }
  [[nodiscard]] const std::vector<Differences>& first_column() const { return first_column_; }
  /// For each region, the rows that have `letter`.
  [[nodiscard]] const std::uint8_t* equal(Symbol letter) const { return &equal_[letter * size()]; }

 private:
  std::size_t padding_;
  std::vector<Differences> first_column_;
  std::vector<std::uint8_t> equal_;
};

}  // namespace bmh
