#include "bmh/matchers/fuzzy/search.hpp"

#include "bmh/matchers/approximate/limits.hpp"
#include "bmh/matchers/approximate/words.hpp"

namespace bmh {
namespace {

/// A degree that equals the threshold on paper must pass it, whatever the rounding of its products.
Degree floor_below(Degree threshold) { return threshold * (1 - 1e-9); }

}  // namespace

FuzzySearch::FuzzySearch(const FuzzyMatcher& matcher, Sink on_match)
    : matcher_(matcher), on_match_(std::move(on_match)) {
  runs_.emplace_back(matcher.membership, floor_below(matcher.threshold));
  if (matcher.plausibility)
    runs_.emplace_back(*matcher.plausibility, floor_below(matcher.threshold));
  if (matcher.scope == Scope::substrings) {
    begin_paths();
    grade();
    end_piece();
  }
}

void FuzzySearch::feed(TextView letters) {
  for (const Letter letter : letters) step(letter, matcher_.classes.symbol_of(letter));
}

void FuzzySearch::feed(const FuzzyLetter& letter) {
  symbols_.clear();
  for (const auto& [reading, degree] : letter)
    symbols_.push_back({matcher_.classes.symbol_of(reading), degree});
  step(std::ranges::max(letter, {}, &GradedLetter::degree).letter, symbols_);
}

void FuzzySearch::finish() { end_piece(); }

template <class Input>
void FuzzySearch::step(Letter plain, const Input& letter) {
  if (matcher_.scope == Scope::substrings) {
    for (FuzzyRun& run : runs_) run.read(letter);
    ++offset_;
    begin_paths();
    grade();
    end_piece();
    return;
  }
  const WordPart in_line = plain == U'\n' ? WordPart::none : WordPart::letter;
  const WordPart part = matcher_.scope == Scope::words ? word_part(plain, matcher_.unit) : in_line;
  if (part == WordPart::none || (part == WordPart::joiner && (!in_piece_ || after_joiner_))) {
    end_piece();
    ++offset_;
    return;
  }
  if (!std::exchange(in_piece_, true)) {
    piece_start_ = offset_;
    piece_.clear();
    for (FuzzyRun& run : runs_) run.clear();
    begin_paths();
  }
  for (FuzzyRun& run : runs_) run.read(letter);
  if (piece_.size() < limits::word_letters) piece_ += plain;
  ++offset_;
  after_joiner_ = part == WordPart::joiner;
  if (!after_joiner_) grade();
}

void FuzzySearch::begin_paths() {
  for (FuzzyRun& run : runs_) run.begin_paths(offset_);
}

void FuzzySearch::grade() {
  graded_.reset();
  const auto best = runs_.front().accepted();
  if (!best) return;
  std::uint64_t start = best->start;
  if (matcher_.match_length) {
    if (in_piece_ && offset_ - piece_start_ != *matcher_.match_length) return;
    start = offset_ - *matcher_.match_length;
  }
  graded_ = {start, offset_, best->degree, 1 - runs_.back().accepted().value_or(*best).degree, {}};
}

void FuzzySearch::end_piece() {
  if (graded_) {
    if (in_piece_) graded_->text = piece_.substr(0, graded_->end - graded_->start);
    on_match_(*graded_);
    graded_.reset();
  }
  in_piece_ = false;
}

}  // namespace bmh
