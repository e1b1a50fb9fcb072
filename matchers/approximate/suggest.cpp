#include "bmh/matchers/approximate/suggest.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "bmh/core/error.hpp"
#include "bmh/matchers/approximate/bit_column.hpp"
#include "bmh/matchers/approximate/limits.hpp"
#include "bmh/matchers/approximate/words.hpp"

namespace bmh {
namespace {

/// No two words are further apart.
constexpr std::uint32_t furthest = limits::word_letters;

Text without_outer_punctuation(TextView word, Unit unit) {
  const TextView typed = word;
  const auto is_outer = [&](Letter letter) { return word_part(letter, unit) != WordPart::letter; };
  while (!word.empty() && is_outer(word.front())) word.remove_prefix(1);
  while (!word.empty() && is_outer(word.back())) word.remove_suffix(1);
  if (word.empty())
    throw InputError("the word " + in_quotes(typed) + " has no letter or digit; give a word");
  limits::require(word.size(), limits::word_letters, "letters in the word", "use `search -k`");
  return Text(word);
}

class Suggester {
 public:
  Suggester(TextView word, const SuggestOptions& options)
      : options_(options),
        pattern_(key_of(without_outer_punctuation(word, options.unit))),
        column_(pattern_, furthest, Anchor::start),
        bound_(std::min<std::uint64_t>(options.max_edits.value_or(furthest), furthest)),
        by_distance_(bound_ + 1) {
    limits::require(options.most, limits::suggestions, "suggestions", "ask for fewer");
  }

  void feed(TextView letters) {
    for (const Letter letter : letters) {
      const WordPart part = word_part(letter, options_.unit);
      if (part == WordPart::letter) {
        // A run too long for a word stops growing, and is dropped at its end.
        if (word_.size() <= limits::word_letters) word_ += letter;
        joined_ = false;
      } else if (part == WordPart::joiner && !word_.empty() && !joined_) {
        if (word_.size() > limits::word_letters) word_.pop_back();
        word_ += letter;
        joined_ = true;
      } else {
        end_word();
      }
    }
  }

  void end_word() {
    if (std::exchange(joined_, false) && word_.size() <= limits::word_letters) word_.pop_back();
    if (!word_.empty() && word_.size() <= limits::word_letters) count(word_);
    word_.clear();
  }

  [[nodiscard]] std::vector<Suggestion> nearest() const {
    std::vector<Suggestion> all;
    for (std::uint32_t distance = 0; distance <= bound_; ++distance) {
      std::vector<std::pair<const Text*, Suggestion>> level;
      for (const auto& [key, spellings] : by_distance_[distance])
        level.emplace_back(&key, summed(key, spellings, distance));
      std::ranges::sort(level, [](const auto& one, const auto& other) {
        return std::tie(other.second.count, *one.first) < std::tie(one.second.count, *other.first);
      });
      for (auto& [key, suggestion] : level) {
        if (all.size() < options_.most) all.push_back(std::move(suggestion));
      }
    }
    return all;
  }

 private:
  using Spellings = std::map<Text, std::uint64_t>;

  [[nodiscard]] Text key_of(Text word) const {
    std::ranges::transform(word, word.begin(), plain_punctuation);
    fold(word, options_.ignore_case ? Case::lower : Case::keep, options_.unit);
    return word;
  }

  static Suggestion summed(const Text& key, const Spellings& spellings, std::uint32_t distance) {
    const auto commonest = std::ranges::max_element(spellings, {}, &Spellings::value_type::second);
    Suggestion suggestion{spellings.contains(key) ? key : commonest->first, distance, 0};
    for (const auto& [spelling, times] : spellings) suggestion.count += times;
    return suggestion;
  }

  void count(const Text& word) {
    const auto [shorter, longer] = std::minmax({word.size(), pattern_.size()});
    if (longer - shorter > bound_) return;
    const Text key = key_of(word);
    std::uint32_t distance = 0;
    column_.restart();
    for (const Letter letter : key) distance = column_.advance(pattern_.symbol_of(letter));
    if (distance > bound_) return;
    Spellings& spellings = by_distance_[distance][key];
    held_ += spellings.empty() ? 1 : 0;
    ++spellings[word];
    // Once enough words are nearer, those at the bound can never be suggested.
    while (bound_ > 0 && held_ - by_distance_[bound_].size() >= options_.most) {
      held_ -= by_distance_[bound_--].size();
      by_distance_.pop_back();
    }
  }

  SuggestOptions options_;
  Pattern pattern_;
  BitColumn column_;
  std::size_t bound_, held_ = 0;
  std::vector<std::unordered_map<Text, Spellings>> by_distance_;
  Text word_;
  bool joined_ = false;
};

}  // namespace

std::vector<Suggestion> suggest(TextView word, TextView text, const SuggestOptions& options) {
  Suggester suggester(word, options);
  suggester.feed(text);
  suggester.end_word();
  return suggester.nearest();
}

std::vector<Suggestion> suggest(TextView word, TextReader& reader, const SuggestOptions& options) {
  Suggester suggester(word, options);
  while (reader.next_record()) {
    for (TextView letters; !(letters = reader.read()).empty();) suggester.feed(letters);
    suggester.end_word();
  }
  return suggester.nearest();
}

}  // namespace bmh
