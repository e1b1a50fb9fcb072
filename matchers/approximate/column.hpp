#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "bmh/core/pattern.hpp"

namespace bmh {

/// At i, the least distance from the pattern's first i letters to a suffix of the text read.
using Column = std::vector<std::uint32_t>;

/// The column before any letter is read.
[[nodiscard]] inline Column first_column(std::size_t m) {
  Column column(m + 1);
  std::iota(column.begin(), column.end(), 0);
  return column;
}

/// Advances rows 1 to `last_row` over one text letter.
inline void advance_rows(Column& column, SymbolView pattern, Symbol letter, std::size_t last_row) {
  std::uint32_t diagonal = 0, above = 0;
  for (std::size_t row = 1; row <= last_row; ++row) {
    const std::uint32_t paired = diagonal + (pattern[row - 1] == letter ? 0 : 1);
    diagonal = column[row];
    column[row] = above = std::min(std::min(paired, diagonal + 1), above + 1);
  }
}

/// Advances a column whose last cell within `max_edits` is at `active`, and returns the new such
/// row. Values never fall along a diagonal, so it moves down by one at most.
[[nodiscard]] inline std::size_t advance_active_rows(Column& column, SymbolView pattern,
                                                     Symbol letter, std::size_t active,
                                                     std::uint32_t max_edits) {
  if (active < pattern.size()) column[++active] = max_edits + 1;
  advance_rows(column, pattern, letter, active);
  while (column[active] > max_edits) --active;
  return active;
}

}  // namespace bmh
