#pragma once

#include <optional>

#include "bmh/matchers/index/index_file.hpp"

namespace bmh {

/// A text in memory, as an index sees it.
struct LoadedText {
  std::vector<TextRecord> records;
  /// What its letters were folded to. A pattern must be folded likewise.
  Case folded_to = Case::keep;
};

/// Reads the text at `path`, and records in `text` where it lies as seen from `index_path`, and
/// what it holds. `text` already says how to read it.
[[nodiscard]] LoadedText load_new_text(const std::string& path, const std::string& index_path,
                                       IndexedText& text);

/// Reads again the text of the index at `index_path`: from `moved_to`, or else from where it was.
/// Throws `InputError` if it is missing or has changed.
[[nodiscard]] LoadedText load_indexed_text(const IndexedText& text, const std::string& index_path,
                                           const std::optional<std::string>& moved_to);

}  // namespace bmh
