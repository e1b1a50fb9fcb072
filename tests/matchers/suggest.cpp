#include "bmh/matchers/approximate/suggest.hpp"

#include <map>

#include "bmh/core/error.hpp"
#include "tests/oracles/edit_table.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/words.hpp"

namespace bmh::test {
namespace {

using Suggestions = std::vector<Suggestion>;

TEST_CASE("suggestions ignore case and the punctuation around a word", "[matchers][suggest]") {
  CHECK(suggest(U"Helo?", U"Hello, \"hello\"--HELLO! (help) 'held'", {.most = 3}) ==
        Suggestions{{U"hello", 1, 3}, {U"held", 1, 1}, {U"help", 1, 1}});
  CHECK(suggest(U"pariss", U"PARIS, Paris; Paris.") == Suggestions{{U"Paris", 1, 3}});
  CHECK(suggest(U"dont", U"don’t don't", {.max_edits = 1}) == Suggestions{{U"don't", 1, 2}});
  CHECK(suggest(U"ÉTÉ", U"«été» arc-en-ciel-") ==
        Suggestions{{U"été", 0, 1}, {U"arc-en-ciel", 11, 1}});
  CHECK(suggest(U"a", U"A a", {.ignore_case = false}) == Suggestions{{U"a", 0, 1}, {U"A", 1, 1}});
  CHECK(suggest(U"a", Text(5000, U'a') + U"-a-").empty());
  CHECK_THROWS_AS(suggest(U"?!", U"a"), InputError);
}

TEST_CASE("suggestions are the first of all the words, sorted", "[matchers][suggest]") {
  Random random(1);
  for (int trial = 0; trial < 100; ++trial) {
    const Text word = random_word(random, U"abc", 1 + random.below(trial % 2 == 0 ? 6 : 140));
    Text text;
    std::map<Text, std::uint64_t> counts;
    for (int words = 0; words < 60; ++words) {
      const Text next = edited(random, word, U"abc", random.below(6)) + U'a';
      ++counts[next];
      text += next + U", ";
    }
    Suggestions expected;
    for (const auto& [next, count] : counts)
      expected.push_back({next, naive_distance(word, next), count});
    std::ranges::stable_sort(expected, [](const Suggestion& one, const Suggestion& other) {
      return std::pair(one.distance, other.count) < std::pair(other.distance, one.count);
    });
    expected.resize(1 + random.below(expected.size()));
    REQUIRE(suggest(word, text, {.most = expected.size()}) == expected);
  }
}

}  // namespace
}  // namespace bmh::test
