#pragma once

#include "bmh/core/letters.hpp"

namespace bmh {

/// What a letter is to a word. A word is a run of `letter`s, with single `joiner`s inside it, as in
/// "don't" and "arc-en-ciel".
enum class WordPart { letter, joiner, none };

/// The typographer's apostrophe and hyphens, as a keyboard has them.
[[nodiscard]] inline Letter plain_punctuation(Letter letter) {
  if (letter == U'\u2019') return U'\'';
  return letter == U'\u2010' || letter == U'\u2011' ? U'-' : letter;
}

[[nodiscard]] inline WordPart word_part(Letter letter, Unit unit) {
  // A high byte is most likely part of a letter.
  if ((unit == Unit::byte && letter >= 0x80) || is_alphanumeric(letter)) return WordPart::letter;
  const Letter plain = plain_punctuation(letter);
  return plain == U'\'' || plain == U'-' ? WordPart::joiner : WordPart::none;
}

}  // namespace bmh
