#pragma once

#include <optional>

#include "bmh/core/io/text_reader.hpp"
#include "bmh/matchers/approximate/matcher.hpp"
#include "bmh/matchers/exact/matcher.hpp"

namespace bmh {

/// Returns the next letters of one record; none only at its end.
using Pieces = std::function<TextView()>;

/// Pieces of letters that are in memory, and must stay there.
[[nodiscard]] Pieces pieces_of(TextView letters);

/// Any one of the exact and approximate matchers.
struct FinderKind {
  const MatcherKind* exact = nullptr;
  const ApproximateKind* approximate = nullptr;
  std::uint64_t max_edits = 0;

  /// By default Horspool's matcher for no edits, and otherwise Myers's. Throws `InputError` on an
  /// unknown name, or on an exact matcher with edits.
  [[nodiscard]] static FinderKind choose(const std::optional<std::string>& name,
                                         std::uint64_t max_edits);
  /// The exact ones, then the approximate ones.
  [[nodiscard]] static std::vector<std::string> names();
};

/// Such a matcher, prepared for one pattern.
class Finder {
 public:
  Finder(const FinderKind& kind, const Pattern& pattern);

  /// Searches one record. Only an exact matcher counts comparisons and windows.
  SearchStats search(const Pieces& pieces, const MatchSink& on_match = {});

 private:
  std::unique_ptr<ExactMatcher> exact_;
  std::unique_ptr<ApproximateMatcher> approximate_;
  Symbols symbols_;
};

/// A file that is known to be readable, and waits its turn without holding a descriptor if it can.
class SearchedFile {
 public:
  using Visit = std::function<void(const std::string& record, const Pieces& pieces)>;

  /// Throws `InputError` if the file's start cannot be read. A pipe that will be read `again` is
  /// held in memory.
  SearchedFile(const std::string& path, const ReadOptions& options, bool again);

  [[nodiscard]] TextFormat format() const { return format_; }

  /// Every pass must ask for the same case. A short text is decoded only once.
  void for_each_record(Case target, const Visit& visit);

 private:
  std::optional<TextSource> source_;
  std::optional<TextReader> pipe_;
  TextFormat format_;
  bool worth_keeping_;
  std::optional<std::vector<TextRecord>> kept_;
};

}  // namespace bmh
