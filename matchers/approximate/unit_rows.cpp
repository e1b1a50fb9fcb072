#include <algorithm>
#include <array>

#include "bmh/matchers/approximate/bit_column.hpp"
#include "bmh/matchers/approximate/edit_table.hpp"

namespace bmh {
namespace {

using RowWord = std::uint64_t;
using RowBlock = BitDifferences<RowWord>;

/// Blocks that cross the table together, so that the processor overlaps their steps.
constexpr std::size_t strip_blocks = 4;
using StripMasks = std::array<RowWord, strip_blocks>;

/// The step for the longest common subsequence (Crochemore and others, 2001). Without
/// substitutions no difference is 0, and the addition's carry is the horizontal one.
RowBlock advance_without_substitutions(RowBlock& vertical, RowWord equal, const RowBlock& carry) {
  const RowWord matched = vertical.plus & equal;
  const RowWord sum = vertical.plus + matched + carry.minus;
  const RowWord carries = matched | (vertical.plus & ~sum);
  vertical.plus = sum | (vertical.plus & ~equal);
  return {~carries, carries};
}

/// Turns the horizontal differences above a strip into those along its last row.
template <std::size_t blocks, bool substitutions>
void cross_strip(const std::vector<StripMasks>& masks, EditTable::Codes letters, unsigned last_row,
                 std::int8_t* differences) {
  std::array<RowBlock, blocks> vertical;
  vertical.fill({~RowWord{0}, 0});
  for (const EditTable::Code letter : letters) {
    RowBlock carry{*differences > 0 ? 1U : 0U, *differences < 0 ? 1U : 0U};
    const StripMasks& equal = masks[letter];
    for (std::size_t block = 0; block < blocks; ++block) {
      const RowBlock horizontal =
          substitutions ? advance_block(vertical[block], equal[block], carry)
                        : advance_without_substitutions(vertical[block], equal[block], carry);
      const unsigned row = blocks == 1 ? last_row : 63;
      carry = {horizontal.plus >> row & 1, horizontal.minus >> row & 1};
    }
    *differences++ = static_cast<std::int8_t>(carry.plus - carry.minus);
  }
}

}  // namespace

std::vector<EditTable::Cost> unit_last_row(EditTable::Codes first, EditTable::Codes second,
                                           std::size_t code_count, bool substitutions, Band band,
                                           const Control& control) {
  constexpr std::int64_t strip_rows = 64 * strip_blocks;
  const std::int64_t m = std::ssize(first), n = std::ssize(second);
  const auto cross_full =
      substitutions ? cross_strip<strip_blocks, true> : cross_strip<strip_blocks, false>;
  const auto cross_short = substitutions ? cross_strip<1, true> : cross_strip<1, false>;
  std::vector<StripMasks> masks(code_count);
  // Outside the band, cells rise by one a step, as along a path of gaps.
  std::vector<std::int8_t> differences(n, 1);
  std::int64_t left = 0;
  EditTable::Cost corner = 0;
  for (std::int64_t done = 0; done < m;) {
    const std::int64_t rows =
        m - done >= strip_rows ? strip_rows : std::min<std::int64_t>(m - done, 64);
    const auto strip = first.subspan(done, rows);
    for (; left < std::min(done + band.lowest, n); ++left) corner += differences[left];
    const std::int64_t right = std::min(done + rows + band.highest, n);
    for (std::int64_t row = 0; row < rows; ++row)
      masks[strip[row]][row / 64] |= RowWord{1} << row % 64;
    (rows == strip_rows ? cross_full : cross_short)(masks, second.subspan(left, right - left),
                                                    (rows - 1) % 64, differences.data() + left);
    for (const EditTable::Code letter : strip) masks[letter] = {};
    corner += rows;
    done += rows;
    control.report(static_cast<double>(done) / static_cast<double>(m), "comparing");
  }
  std::vector<EditTable::Cost> row(n + 1, EditTable::unreachable);
  row[left] = corner;
  for (; left < n; ++left) row[left + 1] = row[left] + differences[left];
  return row;
}

}  // namespace bmh
