#pragma once

#include <functional>

#include "bmh/matchers/fuzzy/fuzzy_text.hpp"
#include "bmh/matchers/fuzzy/matcher.hpp"

namespace bmh {

struct FuzzyMatch {
  std::uint64_t start, end;
  Degree membership;
  /// 1 minus the membership, unless the automaton is intuitionistic.
  Degree non_membership;
  /// The first letters of the word or line that was graded; empty for a substring.
  Text text;
};

/// Grades a text that arrives in pieces, in memory that does not grow with it.
class FuzzySearch {
 public:
  using Sink = std::function<void(const FuzzyMatch&)>;

  /// Reports what reaches the matcher's threshold.
  FuzzySearch(const FuzzyMatcher& matcher, Sink on_match);

  void feed(TextView letters);
  void feed(const FuzzyLetter& letter);
  /// Ends the text.
  void finish();

 private:
  /// `plain` is the likeliest reading, which decides where words and lines end.
  template <class Input>
  void step(Letter plain, const Input& letter);
  void begin_paths();
  void end_piece();
  /// Sets `graded_` to the best match that ends here, if any.
  void grade();

  const FuzzyMatcher& matcher_;
  Sink on_match_;
  /// Membership, then plausibility if there is one.
  std::vector<FuzzyRun> runs_;
  std::vector<GradedSymbol> symbols_;
  std::uint64_t offset_ = 0;
  /// A piece is a word or a line. It is graded as it grows, because a joiner may prove not to be in
  /// it.
  std::uint64_t piece_start_ = 0;
  Text piece_;
  std::optional<FuzzyMatch> graded_;
  bool in_piece_ = false, after_joiner_ = false;
};

}  // namespace bmh
