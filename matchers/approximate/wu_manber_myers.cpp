#include <array>

#include "bmh/matchers/approximate/algorithms.hpp"
#include "bmh/matchers/approximate/regions.hpp"

namespace bmh {
namespace {

/// The most whose differences fit a byte. The table then fits the first-level cache.
constexpr unsigned region_rows = 5;
constexpr unsigned region_codes = difference_codes(region_rows);
constexpr Differences all_rising = region_codes - 1;

class WuManberMyers final : public ApproximateMatcher {
 public:
  WuManberMyers(const Pattern& pattern, std::uint64_t edits, bool cutoff)
      : ApproximateMatcher(pattern, edits), regions_(pattern, region_rows), cutoff_(cutoff) {
    table_.reserve(std::size_t{region_codes} * 3 << region_rows);
    for (Differences differences = 0; differences < region_codes; ++differences) {
      for (unsigned equal = 0; equal < 1U << region_rows; ++equal) {
        for (const int carry : {-1, 0, 1})
          table_.push_back(advance_region(region_rows, differences, equal, carry));
      }
      int rise = 0, lowest = 1;
      for (unsigned row = 0; row < region_rows; ++row) {
        rise += static_cast<int>(differences / difference_codes(row) % 3) - 1;
        lowest = std::min(lowest, rise);
      }
      shapes_[differences] = {rise, lowest - rise};
    }
  }

  void find_ends(SymbolView text, std::vector<MatchEnd>& ends) override {
    const auto bound = static_cast<int>(max_edits());
    std::vector<Differences> column = regions_.first_column();
    std::size_t active = column.size();
    if (cutoff_) active = std::min(active, (regions_.padding() + bound) / region_rows + 1);
    auto last_cell = static_cast<int>(active * region_rows - regions_.padding());
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (active < column.size() && last_cell <= bound) {
        column[active++] = all_rising;
        last_cell += region_rows;
      }
      last_cell += advance(std::span(column).first(active), regions_.equal(text[at]));
      if (active == column.size() && last_cell <= bound) {
        ends.push_back({at + 1, static_cast<std::uint32_t>(last_cell)});
      }
      while (cutoff_ && active > 1 && last_cell + shapes_[column[active - 1]].dip > bound) {
        last_cell -= shapes_[column[--active]].rise;
      }
    }
  }

 private:
  struct Shape {
    int rise;  ///< From the cell above the region to its last cell.
    int dip;   ///< From its last cell to its lowest.
  };

  /// Returns the horizontal difference at the last row.
  int advance(std::span<Differences> column, const std::uint8_t* equal) const {
    const RegionStep* const by_carry = table_.data() + 1;
    std::ptrdiff_t carry = 0;
    for (Differences& region : column) {
      const RegionStep step = (by_carry + (region << region_rows | *equal++) * 3)[carry];
      region = step.differences;
      carry = std::ptrdiff_t{step.carry};
    }
    return static_cast<int>(carry);
  }

  Regions regions_;
  bool cutoff_;
  std::vector<RegionStep> table_;
  std::array<Shape, region_codes> shapes_{};
};

}  // namespace

std::unique_ptr<ApproximateMatcher> make_wu_manber_myers(const Pattern& pattern,
                                                         std::uint64_t max_edits) {
  return std::make_unique<WuManberMyers>(pattern, max_edits, false);
}

std::unique_ptr<ApproximateMatcher> make_wu_manber_myers_cutoff(const Pattern& pattern,
                                                                std::uint64_t max_edits) {
  return std::make_unique<WuManberMyers>(pattern, max_edits, true);
}

}  // namespace bmh
