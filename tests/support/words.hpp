#pragma once

#include <vector>

#include "bmh/core/letters.hpp"
#include "bmh/core/random.hpp"

namespace bmh::test {

/// Every word over `letters` with a length from `shortest` to `longest`.
inline std::vector<Text> all_words(TextView letters, std::size_t shortest, std::size_t longest) {
  std::vector<Text> words{Text()};
  for (std::size_t next = 0; words[next].size() < longest; ++next) {
    for (const Letter letter : letters) words.push_back(words[next] + letter);
  }
  std::erase_if(words, [&](const Text& word) { return word.size() < shortest; });
  return words;
}

inline Text random_word(Random& random, TextView letters, std::size_t length) {
  Text word;
  while (word.size() < length) word += letters[random.below(letters.size())];
  return word;
}

template <class Word>
Word repeated(const Word& word, std::size_t times) {
  Word text;
  while (times-- > 0) text.insert(text.end(), word.begin(), word.end());
  return text;
}

}  // namespace bmh::test
