#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "bmh/core/io/text_reader.hpp"

namespace bmh {

struct Suggestion {
  /// In lower case if the text ever has it so, and otherwise as the text most often spells it.
  Text word;
  std::uint32_t distance;
  /// The word's occurrences, in any case.
  std::uint64_t count;

  friend bool operator==(const Suggestion&, const Suggestion&) = default;
};

struct SuggestOptions {
  std::size_t most = 10;
  std::optional<std::uint64_t> max_edits;
  bool ignore_case = true;
  Unit unit = Unit::code_point;
};

/// The words of a text that are nearest to `word` in Levenshtein distance: the nearest first, then
/// the most frequent, then in code point order. Punctuation around a word is not part of it.
///
/// Throws `InputError` if `word` has no letter or digit.
[[nodiscard]] std::vector<Suggestion> suggest(TextView word, TextView text,
                                              const SuggestOptions& options = {});

/// The same for the rest of `reader`. It holds only the words that may yet be among the nearest.
[[nodiscard]] std::vector<Suggestion> suggest(TextView word, TextReader& reader,
                                              const SuggestOptions& options = {});

}  // namespace bmh
