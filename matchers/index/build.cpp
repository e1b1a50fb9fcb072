#include <algorithm>

#include "bmh/core/random.hpp"
#include "bmh/matchers/approximate/bit_column.hpp"
#include "bmh/matchers/index/limits.hpp"
#include "bmh/matchers/index/pivot_index.hpp"

namespace bmh {
namespace {

/// Where each record begins among the letters of all, and then their total.
std::vector<std::uint64_t> record_offsets(std::span<const TextRecord> records) {
  std::vector<std::uint64_t> offsets{0};
  for (const TextRecord& record : records)
    offsets.push_back(offsets.back() + record.letters.size());
  return offsets;
}

std::size_t record_at(const std::vector<std::uint64_t>& offsets, std::uint64_t offset) {
  return std::ranges::upper_bound(offsets, offset) - offsets.begin() - 1;
}

/// Fills `distances` for the suffixes from `first` to `last`. A prefix of a suffix is, backwards,
/// a substring with a fixed end: so this is a search for the reversed pivot, from right to left.
void measure(const Pattern& reversed_pivot, BitColumn& column, TextView letters, std::size_t first,
             std::size_t last, char* distances) {
  column.restart();
  // A prefix longer than twice the pivot is further from it than the empty one.
  for (std::size_t at = std::min(letters.size(), last + 2 * reversed_pivot.size()); at-- > first;) {
    const std::uint32_t distance = column.advance(reversed_pivot.symbol_of(letters[at]));
    if (at < last) distances[at] = static_cast<char>(distance);
  }
}

}  // namespace

std::uint64_t total_letters(std::span<const TextRecord> records) {
  return record_offsets(records).back();
}

std::vector<Text> draw_pivots(std::span<const TextRecord> records, const PivotOptions& options) {
  constexpr int attempts = 64;
  const auto offsets = record_offsets(records);
  limits::require(options.pivots, limits::pivots, "pivots", "use fewer");
  limits::require(options.pivot_letters, limits::pivot_letters, "letters in a pivot",
                  "use shorter ones");
  limits::require(options.pivots * offsets.back(), limits::index_distances,
                  "distances in the index", "use fewer pivots, or split the text");
  Random random(options.seed);
  std::vector<Text> pivots;
  while (pivots.size() < options.pivots && offsets.back() > 0) {
    TextView pivot;
    for (int attempt = 0; attempt < attempts; ++attempt) {
      const TextView letters = records[record_at(offsets, random.below(offsets.back()))].letters;
      const std::size_t length = std::min(options.pivot_letters, letters.size());
      pivot = letters.substr(random.below(letters.size() - length + 1), length);
      if (std::ranges::find(pivots, pivot) == pivots.end()) break;
    }
    pivots.emplace_back(pivot);
  }
  return pivots;
}

PivotIndex build_index(std::span<const TextRecord> records, std::vector<Text> pivots,
                       const Control& control) {
  constexpr std::uint64_t task_letters = 1 << 16;
  const auto offsets = record_offsets(records);
  const std::uint64_t n = offsets.back();
  std::vector<Pattern> reversed;
  for (const Text& pivot : pivots) {
    limits::require(pivot.size(), limits::pivot_letters, "letters in a pivot", "use shorter ones");
    reversed.emplace_back(Text(pivot.rbegin(), pivot.rend()));
  }
  limits::require(pivots.size(), limits::pivots, "pivots", "use fewer");
  limits::require(pivots.size() * n, limits::index_distances, "distances in the index",
                  "use fewer pivots, or split the text");
  std::string distances(pivots.size() * n, '\0');
  char* const table = distances.data();
  parallel_for((n + task_letters - 1) / task_letters, control, "indexing", [&](std::uint64_t task) {
    const std::uint64_t first = task * task_letters, last = std::min(first + task_letters, n);
    for (std::size_t pivot = 0; pivot < reversed.size(); ++pivot) {
      BitColumn column(reversed[pivot], limits::pivot_letters, Anchor::none);
      for (std::size_t record = record_at(offsets, first); offsets[record] < last; ++record) {
        const std::uint64_t offset = offsets[record];
        measure(reversed[pivot], column, records[record].letters, std::max(first, offset) - offset,
                std::min(last, offsets[record + 1]) - offset, table + pivot * n + offset);
      }
    }
  });
  return {std::move(pivots), std::move(distances)};
}

}  // namespace bmh
