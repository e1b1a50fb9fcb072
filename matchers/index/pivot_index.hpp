#pragma once

#include <functional>
#include <span>

#include "bmh/core/control.hpp"
#include "bmh/core/io/text_reader.hpp"

namespace bmh {

/// The metric index of Chávez and Navarro, over the suffixes of a text's records.
struct PivotIndex {
  std::vector<Text> pivots;
  /// For each pivot in turn, a byte for each suffix: the least distance from the pivot to a prefix
  /// of that suffix.
  std::string distances;
};

struct PivotOptions {
  std::size_t pivots = 20;
  std::size_t pivot_letters = 9;
  std::uint64_t seed = 1;
};

/// Substrings from random places of the text, distinct if it has enough. A longer draw begins with
/// a shorter one. Throws `LimitError` if their index would be too large.
[[nodiscard]] std::vector<Text> draw_pivots(std::span<const TextRecord> records,
                                            const PivotOptions& options);

/// O(n) for each pivot of up to 64 letters.
[[nodiscard]] PivotIndex build_index(std::span<const TextRecord> records, std::vector<Text> pivots,
                                     const Control& control = {});

struct IndexMatch {
  std::size_t record;
  std::uint64_t start;
  /// The least distance from the pattern to a substring that begins at `start`.
  std::uint32_t distance;

  friend bool operator==(const IndexMatch&, const IndexMatch&) = default;
};

struct IndexStats {
  std::uint64_t suffixes = 0;
  std::uint64_t discarded = 0;
  /// Text letters read to verify the other suffixes.
  std::uint64_t letters_compared = 0;
  std::uint64_t occurrences = 0;
};

struct IndexQuery {
  Text pattern;
  std::uint64_t max_edits = 0;
  /// Use only this many of the first pivots.
  std::size_t pivots = ~std::size_t{0};
};

/// Reports, in order, every start of a substring within the edits of the pattern.
///
/// By the triangle inequality, no such substring begins a suffix whose stored distance exceeds the
/// pattern's distance to that pivot by more than k. `records` must be those that were indexed.
IndexStats search_index(const PivotIndex& index, std::span<const TextRecord> records,
                        const IndexQuery& query,
                        const std::function<void(const IndexMatch&)>& on_match = {},
                        const Control& control = {});

[[nodiscard]] std::uint64_t total_letters(std::span<const TextRecord> records);

}  // namespace bmh
