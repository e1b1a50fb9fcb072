#include "tests/oracles/exact_costs.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/words.hpp"

namespace bmh::test {
namespace {

bool agrees_with_definition(const MatcherKind& kind, const ExactMatcher& matcher,
                            const Text& text) {
  std::vector<std::uint64_t> starts;
  const SearchStats stats =
      search(matcher, text, [&](const Window& window) { starts.push_back(window.start); });
  const Text& pattern = matcher.pattern().letters();
  return starts == oracle::occurrences(pattern, text) && stats.occurrences == starts.size() &&
         stats.comparisons == oracle::comparisons(kind.name, pattern, text);
}

TEST_CASE("on all short texts each matcher finds and spends what its definition says",
          "[matchers]") {
  std::vector<Text> texts = all_words(U"ab", 7, 8);
  for (const Text& text : all_words(U"abc", 0, 6)) texts.push_back(text);
  for (const MatcherKind& kind : exact_matchers()) {
    for (const Text& pattern : all_words(U"ab", 1, 4)) {
      const auto matcher = kind.make(Pattern(pattern));
      const auto wrong = std::ranges::find_if_not(
          texts, [&](const Text& text) { return agrees_with_definition(kind, *matcher, text); });
      CAPTURE(kind.name, to_utf8(pattern));
      REQUIRE((wrong == texts.end() ? "none" : to_utf8(*wrong)) == "none");
    }
  }
}

TEST_CASE("so it does on long patterns, and on a text that arrives in pieces", "[matchers]") {
  Random random(1);
  for (const std::size_t m : {5, 9, 17, 63, 64, 65, 128, 257}) {
    const Text root = random_word(random, U"ab\u00e9", 1 + random.below(m));
    const Text pattern = repeated(root, m).substr(0, m);
    Text text;
    while (text.size() < 6 * m + 200)
      text += pattern.substr(random.below(2) * random.below(m)) +
              random_word(random, U"abc", random.below(2));
    for (const MatcherKind& kind : exact_matchers()) {
      CAPTURE(kind.name, m);
      const auto matcher = kind.make(Pattern(pattern));
      CHECK(agrees_with_definition(kind, *matcher, text));
      const Text longer = repeated(text, 100'000 / text.size());
      Search pieces(*matcher);
      for (std::size_t at = 0, size = 0; at < longer.size(); at += size)
        pieces.feed(TextView(longer).substr(at, size = random.below(9 * m)));
      CHECK(pieces.finish() == search(*matcher, longer));
    }
  }
}

TEST_CASE("BMH's cost depends on the phase of the text", "[matchers]") {
  const auto matcher = horspool().make(Pattern(U"AAABAB"));
  const Text text = repeated(Text(U"AAAABC"), 1000);
  CHECK(search(*matcher, text).comparisons == 1000);
  CHECK(search(*matcher, text.substr(1)).comparisons == 6993);
  const SearchStats stats = search(*horspool().make(Pattern(U"baabacba")), U"baabaaabbacbccabca");
  CHECK(stats.comparisons == 10);
  CHECK(stats.windows == 6);
}

}  // namespace
}  // namespace bmh::test
