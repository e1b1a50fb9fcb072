#include <array>

#include "bmh/matchers/approximate/algorithms.hpp"
#include "bmh/matchers/approximate/regions.hpp"

namespace bmh {
namespace {

constexpr unsigned side = 3;
constexpr unsigned edge_codes = difference_codes(side);
constexpr unsigned equality_codes = 1U << side * side;

struct BlockEdges {
  Differences right, bottom;
};

/// The paper tabulates a block by its two substrings. Only which of their letters are equal
/// matters, so this table goes by that, and serves every pattern and alphabet.
std::vector<BlockEdges> tabulate_blocks() {
  std::vector<BlockEdges> table;
  table.reserve(std::size_t{equality_codes} * edge_codes * edge_codes);
  for (unsigned equal = 0; equal < equality_codes; ++equal) {
    for (Differences left = 0; left < edge_codes; ++left) {
      for (unsigned top = 0; top < edge_codes; ++top) {
        BlockEdges edges{left, 0};
        for (unsigned column = 0, weight = 1; column < side; ++column, weight *= 3) {
          const RegionStep step = advance_region(side, edges.right, equal >> side * column,
                                                 static_cast<int>(top / weight % 3) - 1);
          edges.right = step.differences;
          edges.bottom += (step.carry + 1) * weight;
        }
        table.push_back(edges);
      }
    }
  }
  return table;
}

const std::vector<BlockEdges>& block_table() {
  static const std::vector<BlockEdges> table = tabulate_blocks();
  return table;
}

class MasekPaterson final : public ApproximateMatcher {
 public:
  MasekPaterson(const Pattern& pattern, std::uint64_t edits)
      : ApproximateMatcher(pattern, edits), regions_(pattern, side), table_(block_table().data()) {}

  void find_ends(SymbolView text, std::vector<MatchEnd>& ends) override {
    constexpr Differences level = edge_codes / 2;
    std::vector<Differences> column = regions_.first_column();
    auto distance = static_cast<std::uint32_t>(pattern().size());
    for (std::size_t first = 0; first < text.size(); first += side) {
      const std::size_t width = std::min<std::size_t>(side, text.size() - first);
      std::array<const std::uint8_t*, side> rows{};
      for (std::size_t at = 0; at < side; ++at) {
        rows[at] = regions_.equal(at < width ? text[first + at] : pattern().other());
      }
      Differences edge = level;
      for (std::size_t region = 0; region < column.size(); ++region) {
        unsigned equal = 0;
        for (unsigned at = 0; at < side; ++at) equal |= rows[at][region] << side * at;
        const BlockEdges edges = table_[(equal * edge_codes + column[region]) * edge_codes + edge];
        column[region] = edges.right;
        edge = edges.bottom;
      }
      for (std::size_t at = 0; at < width; ++at, edge /= 3) {
        distance += edge % 3 - 1;
        if (distance <= max_edits()) ends.push_back({first + at + 1, distance});
      }
    }
  }

 private:
  Regions regions_;
  const BlockEdges* table_;
};

}  // namespace

std::unique_ptr<ApproximateMatcher> make_masek_paterson(const Pattern& pattern,
                                                        std::uint64_t max_edits) {
  return std::make_unique<MasekPaterson>(pattern, max_edits);
}

}  // namespace bmh
