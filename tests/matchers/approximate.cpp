#include "bmh/core/error.hpp"
#include "bmh/matchers/approximate/algorithms.hpp"
#include "tests/oracles/edit_table.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/words.hpp"

namespace bmh::test {
namespace {

std::vector<Match> run(ApproximateMatcher& matcher, TextView text, std::size_t piece = Text::npos) {
  std::vector<Match> matches;
  ApproximateSearch search(matcher, [&](const Match& match) { matches.push_back(match); });
  for (; !text.empty(); text.remove_prefix(std::min(piece, text.size())))
    search.feed(text.substr(0, piece));
  if (search.finish() != matches.size()) FAIL("the count differs from the matches reported");
  return matches;
}

std::vector<Match> within(std::vector<Match> matches, std::uint64_t max_edits) {
  std::erase_if(matches, [&](const Match& match) { return match.distance > max_edits; });
  return matches;
}

/// Random letters, with edited copies of `pattern` among them and at both ends.
Text planted(Random& random, const Text& pattern, TextView letters, std::size_t n,
             std::size_t edits) {
  Text text = edited(random, pattern, letters, edits);
  while (text.size() < n) {
    text +=
        random_word(random, letters, random.below(n / 3)) + edited(random, pattern, letters, edits);
  }
  return text;
}

TEST_CASE("all eight matchers agree with the table on every short case",
          "[matchers][approximate]") {
  REQUIRE(approximate_matchers().size() == 8);
  const auto texts = all_words(U"abc", 0, 5);
  for (const Text& letters : all_words(U"ab", 1, 6)) {
    std::vector<std::vector<Match>> expected;
    expected.reserve(texts.size());
    for (const Text& text : texts) expected.push_back(naive_matches(letters, text, letters.size()));
    for (const ApproximateKind& kind : approximate_matchers()) {
      for (std::size_t edits = 0; edits <= letters.size() + 1; ++edits) {
        const auto matcher = kind.make(Pattern(letters), edits);
        std::size_t agreed = 0;
        while (agreed < texts.size() &&
               run(*matcher, texts[agreed]) == within(expected[agreed], edits))
          ++agreed;
        CAPTURE(kind.name, to_utf8(letters), edits);
        REQUIRE(agreed == texts.size());
      }
    }
  }
}

TEST_CASE("they agree just below, at and above the least distance", "[matchers][approximate]") {
  Random random(1);
  for (const std::size_t m : {7, 15, 31, 32, 33, 63, 64, 65, 127, 128, 129, 200}) {
    for (const TextView alphabet : {U"ab", U"acgt", U"abcdefghijklmnopqrsé中"}) {
      for (const std::size_t edits : {std::size_t{1}, m / 6, m / 2}) {
        const Text letters = random_word(random, alphabet, m);
        const Text text =
            planted(random, letters, alphabet, random.below(2) == 0 ? 150 : 1500, edits);
        const std::uint32_t least = std::ranges::min(naive_end_distances(letters, text));
        const auto expected = naive_matches(letters, text, least + 1);
        for (std::uint32_t bound = std::max(least, 1U) - 1; bound <= least + 1; ++bound) {
          for (const ApproximateKind& kind : approximate_matchers()) {
            // The full automaton grows exponentially with k.
            if (kind.name == "ukkonen-dfa" && m > 7 && (bound > 2 || alphabet.size() > 4)) continue;
            CAPTURE(kind.name, m, bound);
            REQUIRE(run(*kind.make(Pattern(letters), bound), text) == within(expected, bound));
          }
        }
      }
    }
  }
}

TEST_CASE("each instruction set finds every end, at any bound", "[matchers][approximate]") {
  Random random(2);
  for (int trial = 0; trial < 150; ++trial) {
    const TextView alphabet = TextView(U"abcdefgh").substr(0, 1 + random.below(8));
    const Text letters = random_word(random, alphabet, 1 + random.below(200));
    const std::size_t bound = random.below(1 + letters.size() / (1 + random.below(4)));
    const Text text = planted(random, letters, alphabet, trial % 3 == 0 ? 200 : 5000, bound);
    auto expected = naive_end_distances(letters, text);
    for (std::uint32_t& distance : expected)
      distance = std::min<std::uint32_t>(distance, bound + 1);
    const Pattern pattern(letters);
    for (const InstructionSet set : available_instruction_sets()) {
      std::vector<MatchEnd> ends;
      make_myers(pattern, bound, set)->find_ends(pattern.encode(text), ends);
      std::vector<std::uint32_t> found(text.size() + 1, bound + 1);
      found[0] = expected[0];
      for (const MatchEnd& match : ends) found[match.end] = match.distance;
      CAPTURE(trial, name_of(set));
      REQUIRE(found == expected);
      REQUIRE(std::ranges::adjacent_find(ends, std::greater_equal(), &MatchEnd::end) == ends.end());
    }
  }
}

TEST_CASE("no match is lost or doubled between blocks of a stream", "[matchers][approximate]") {
  Random random(3);
  const Text letters = U"abaab", text = random_word(random, U"ab", 140'000);
  const auto all = naive_matches(letters, text, letters.size());
  for (const ApproximateKind& kind : approximate_matchers()) {
    for (const std::size_t edits : {1, 5}) {
      CAPTURE(kind.name, edits);
      CHECK((run(*kind.make(Pattern(letters), edits), text, 9'999) == within(all, edits)));
    }
  }
}

TEST_CASE("the full automaton refuses past its budget, and the lazy one flushes",
          "[matchers][approximate]") {
  Random random(4);
  const Text letters = random_word(random, U"acgt", 20),
             text = planted(random, letters, U"acgt", 2000, 3);
  CHECK_THROWS_AS(make_ukkonen_dfa(Pattern(letters), 4, 100), LimitError);
  for (const std::uint64_t budget : {1, 5, 100}) {
    CHECK(run(*make_lazy_dfa(Pattern(letters), 4, budget), text) ==
          naive_matches(letters, text, 4));
  }
}

TEST_CASE("a match starts where its longest best substring does", "[matchers][approximate]") {
  CHECK(find_matches(Pattern(U"cart"), U"a dart", 1) == std::vector<Match>{{2, 6, 1}});
}

}  // namespace
}  // namespace bmh::test
