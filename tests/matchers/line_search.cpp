#include "bmh/matchers/approximate/line_search.hpp"

#include "tests/oracles/edit_table.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/words.hpp"

namespace bmh::test {
namespace {

/// Prices every substring. A whole word's last step is the pattern's last letter, kept or dropped.
std::optional<LineMatch> naive_line_match(const LineQuery& query, TextView line) {
  const auto price = [&](Letter from, Letter to) -> std::uint64_t {
    if (from == gap || to == gap) return from == gap ? query.insertion : query.deletion;
    return from == to ? 0 : query.substitution;
  };
  const auto in_word = [&](std::size_t at) { return at < line.size() && line[at] != U' '; };
  const TextView most = TextView(query.pattern).substr(0, query.pattern.size() - 1);
  std::optional<LineMatch> best;
  for (std::size_t start = 0; start <= line.size(); ++start) {
    if (query.whole_words && (!in_word(start) || in_word(start - 1))) continue;
    const auto row = naive_table(most, line.substr(start), price).back();
    for (std::size_t end = start; end <= line.size(); ++end) {
      if (query.whole_words && (in_word(end) || !in_word(end - 1))) continue;
      LineMatch match{row[end - start] + query.deletion, start, end};
      if (end > start)
        match.cost =
            std::min(match.cost, row[end - start - 1] + price(query.pattern.back(), line[end - 1]));
      if (match.cost <= query.max_cost && (!best || match.beats(*best))) best = match;
    }
  }
  return best;
}

TEST_CASE("each line gets the best of all its substrings", "[matchers][grep]") {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    LineQuery query{random_word(random, U"abc", 1 + random.below(7)), random.below(5)};
    query.whole_words = trial % 2 == 0;
    for (std::uint64_t* cost : {&query.insertion, &query.deletion, &query.substitution})
      *cost = trial % 3 == 0 ? 1 : random.below(4);
    const Text text = random_word(random, U"aaabbbccc_  \n", 400) + U'a';
    const auto lines = split(TextView(text), U'\n');
    for (const Wanted wanted : {Wanted::any, Wanted::best}) {
      TextReader reader = TextSource::from_bytes(to_utf8(text)).open();
      std::size_t agreed = 0;
      LineSearch(query, wanted).run(reader, [&](const Line& line) {
        const auto expected = naive_line_match(query, line.letters);
        bool same = line.number == agreed + 1 && line.letters == lines.at(agreed) &&
                    line.match.has_value() == expected.has_value();
        if (line.match && expected && wanted == Wanted::best)
          same = same && !line.match->beats(*expected) && !expected->beats(*line.match);
        agreed += same ? 1 : 0;
        return same;
      });
      CAPTURE(trial);
      REQUIRE(agreed == lines.size());
    }
  }
}

TEST_CASE("a line may span many reads", "[matchers][grep]") {
  TextReader reader =
      TextSource::from_bytes("x\n" + std::string(200'000, 'x') + "neEdl\n\nneedle").open();
  std::vector<std::uint64_t> found;
  LineSearch({.pattern = U"NEEDLE", .max_cost = 1, .ignore_case = true}, Wanted::best)
      .run(reader, [&](const Line& line) {
        if (line.match)
          found.insert(found.end(), {line.number, line.match->start, line.match->cost});
        return true;
      });
  CHECK(found == std::vector<std::uint64_t>{2, 200'000, 1, 4, 0, 0});
}

}  // namespace
}  // namespace bmh::test
