#include <algorithm>
#include <array>

#include "bmh/core/error.hpp"
#include "bmh/core/pattern.hpp"
#include "bmh/matchers/approximate/distance.hpp"
#include "bmh/matchers/index/pivot_index.hpp"

namespace bmh {
namespace {

constexpr std::size_t most_block_suffixes = 4096;

/// A pivot's stored distances, and the greatest that a suffix with a match can have.
struct Sieve {
  const char* distances;
  std::uint8_t most;
};

/// Compares the pattern with the prefixes of one suffix, on the 2k + 1 diagonals that matter.
class Verifier {
 public:
  Verifier(TextView pattern, std::uint32_t max_edits)
      : pattern_(pattern), max_edits_(max_edits), column_(pattern.size() + 1) {}

  /// The least distance, or k + 1. It stops reading once further letters cannot lower it.
  std::uint32_t least_distance(TextView suffix, std::uint64_t& letters_compared) {
    const std::size_t m = pattern_.size();
    const std::uint32_t too_far = max_edits_ + 1;
    for (std::uint32_t row = 0; row <= max_edits_; ++row) column_[row] = row;
    std::uint32_t best = m == max_edits_ ? max_edits_ : too_far;
    std::size_t read = 0;
    for (std::uint32_t least = 0; least < best && read < std::min(suffix.size(), m + max_edits_);) {
      const Letter letter = suffix[read++];
      const std::size_t top = read > max_edits_ ? read - max_edits_ : 1,
                        bottom = std::min(m, read + max_edits_);
      if (bottom == read + max_edits_) column_[bottom] = too_far;
      std::uint32_t diagonal = column_[top - 1];
      std::uint32_t cell = least = column_[top - 1] =
          static_cast<std::uint32_t>(std::min<std::size_t>(read, too_far));
      for (std::size_t row = top; row <= bottom; ++row) {
        cell = std::min(
            std::min(diagonal + (pattern_[row - 1] == letter ? 0 : 1), column_[row] + 1), cell + 1);
        diagonal = std::exchange(column_[row], cell);
        least = std::min(least, cell);
      }
      if (bottom == m) best = std::min(best, cell);
    }
    letters_compared += read;
    return best;
  }

 private:
  TextView pattern_;
  std::uint32_t max_edits_;
  std::vector<std::uint32_t> column_;
};

std::vector<Sieve> sieves_for(const PivotIndex& index, std::uint64_t n, const IndexQuery& query,
                              std::uint32_t max_edits) {
  std::vector<Sieve> sieves;
  for (std::size_t pivot = 0; pivot < std::min(index.pivots.size(), query.pivots); ++pivot) {
    const std::uint64_t most =
        edit_distance(query.pattern, index.pivots[pivot]).get_num().get_ui() + max_edits;
    // No stored distance exceeds its pivot's length.
    if (most < index.pivots[pivot].size())
      sieves.push_back({index.distances.data() + pivot * n, static_cast<std::uint8_t>(most)});
  }
  return sieves;
}

}  // namespace

IndexStats search_index(const PivotIndex& index, std::span<const TextRecord> records,
                        const IndexQuery& query,
                        const std::function<void(const IndexMatch&)>& on_match,
                        const Control& control) {
  require_pattern(query.pattern);
  IndexStats stats{.suffixes = total_letters(records)};
  if (index.distances.size() != index.pivots.size() * stats.suffixes)
    throw InputError("the index is of another text; build it again");
  const auto max_edits =
      static_cast<std::uint32_t>(std::min<std::uint64_t>(query.max_edits, query.pattern.size()));
  const std::vector<Sieve> sieves = sieves_for(index, stats.suffixes, query, max_edits);
  Verifier verifier(query.pattern, max_edits);
  const auto verify = [&](std::size_t record, std::size_t start) {
    const std::uint32_t distance = verifier.least_distance(
        TextView(records[record].letters).substr(start), stats.letters_compared);
    if (distance > max_edits) return;
    ++stats.occurrences;
    if (on_match) on_match({record, start, distance});
  };
  std::uint64_t offset = 0;
  // A stop is noticed between blocks, and a suffix takes longer the more edits are allowed.
  const std::size_t block_suffixes =
      std::max<std::size_t>(most_block_suffixes / (max_edits + 1), 1);
  std::array<std::uint8_t, most_block_suffixes> discarded{};
  for (std::size_t record = 0; record < records.size(); ++record) {
    const std::size_t n = records[record].letters.size();
    for (std::size_t first = 0; first < n; first += block_suffixes) {
      control.report(static_cast<double>(offset + first) / static_cast<double>(stats.suffixes),
                     "searching");
      const std::size_t count = std::min(block_suffixes, n - first);
      std::fill_n(discarded.begin(), count, 0);
      for (const auto [distances, most] : sieves) {
        for (std::size_t at = 0; at < count; ++at) {
          discarded[at] |= static_cast<std::uint8_t>(distances[offset + first + at]) > most ? 1 : 0;
        }
      }
      for (std::size_t at = 0; at < count; ++at) {
        stats.discarded += discarded[at];
        if (discarded[at] == 0) verify(record, first + at);
      }
    }
    verify(record, n);  // The empty suffix matches if k is m.
    offset += n;
  }
  return stats;
}

}  // namespace bmh
