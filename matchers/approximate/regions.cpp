#include "bmh/matchers/approximate/regions.hpp"

#include "bmh/matchers/approximate/bit_column.hpp"

namespace bmh {

RegionStep advance_region(unsigned rows, Differences differences, unsigned equal, int carry) {
  int advanced = 0;
  for (int weight = 1; rows-- > 0; weight *= 3, differences /= 3, equal >>= 1) {
    // Each value is relative to the cell above and to the left.
    const int left = differences % 3 - 1;
    const int cell = std::min({(equal & 1) != 0 ? 0 : 1, left + 1, carry + 1});
    advanced += (cell - carry + 1) * weight;
    carry = cell - left;
  }
  return {static_cast<Differences>(advanced), static_cast<std::int8_t>(carry)};
}

Regions::Regions(const Pattern& pattern, unsigned rows)
    : padding_((rows - pattern.size() % rows) % rows),
      first_column_((pattern.size() + padding_) / rows, difference_codes(rows) - 1) {
  require_masks_fit(pattern);
  equal_.resize((pattern.other() + 1U) * size());
  for (unsigned row = 0; row < padding_; ++row) {
    first_column_[0] -= difference_codes(row);
    for (std::size_t letter = 0; letter <= pattern.other(); ++letter)
      equal_[letter * size()] |= 1U << row;
  }
  std::size_t row = padding_;
  for (const Symbol letter : pattern.symbols()) {
    equal_[letter * size() + row / rows] |= 1U << row % rows;
    ++row;
  }
}

}  // namespace bmh
