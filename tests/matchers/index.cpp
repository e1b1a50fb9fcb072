#include "bmh/core/error.hpp"
#include "bmh/matchers/index/index_file.hpp"
#include "tests/oracles/edit_table.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/words.hpp"

namespace bmh::test {
namespace {

/// At each start, the least distance from `pattern` to a substring that begins there.
std::vector<std::uint32_t> start_distances(TextView pattern, TextView text) {
  auto distances = naive_end_distances(reversed(pattern), reversed(text));
  std::ranges::reverse(distances);
  return distances;
}

TEST_CASE("the stored distances of abracadabra", "[matchers][index]") {
  const std::vector<TextRecord> text{{"", U"abracadabra"}};
  CHECK(build_index(text, {U"cad", U"br"}).distances ==
        std::string({2, 3, 2, 1, 0, 1, 2, 2, 3, 2, 2, 1, 0, 1, 2, 2, 2, 2, 1, 0, 1, 2}));
}

TEST_CASE("threads build the same index as the table", "[matchers][index][threads]") {
  Random random(1);
  const std::vector<TextRecord> text{{"a", random_word(random, U"ab", 70'000)},
                                     {"b", U""},
                                     {"c", random_word(random, U"ab", 70'000)}};
  const Text pivot = draw_pivots(text, {.pivots = 1}).at(0);
  std::string expected;
  for (const TextRecord& record : text) {
    const auto distances = start_distances(pivot, record.letters);
    expected.append(distances.begin(), distances.end() - 1);
  }
  CHECK((build_index(text, {pivot}, {.threads = 3}).distances == expected));
}

TEST_CASE("the index loses no occurrence", "[matchers][index]") {
  Random random(2);
  std::uint64_t discarded = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const TextView letters = TextView(U"abcdé").substr(0, 1 + random.below(5));
    std::vector<TextRecord> text(1 + random.below(3));
    for (TextRecord& record : text)
      record.letters = random_word(random, letters, random.below(trial % 50 == 0 ? 9000 : 150));
    const std::size_t length = 1 + random.below(trial % 10 == 0 ? 100 : 10);
    const PivotIndex index = build_index(
        text, draw_pivots(text, {1 + random.below(12), length, random.next()}), {.threads = 1});
    const IndexQuery query{
        edited(random, text[0].letters.substr(0, length), letters, random.below(3)) + U'a',
        random.below(4)};
    std::vector<IndexMatch> expected, found;
    for (std::size_t record = 0; record < text.size(); ++record) {
      const auto distances = start_distances(query.pattern, text[record].letters);
      for (std::size_t start = 0; start < distances.size(); ++start) {
        if (distances[start] <= query.max_edits)
          expected.push_back({record, start, distances[start]});
      }
    }
    const IndexStats stats =
        search_index(index, text, query, [&](const IndexMatch& match) { found.push_back(match); });
    CAPTURE(trial);
    REQUIRE(found == expected);
    REQUIRE(stats.occurrences == expected.size());
    discarded += stats.discarded;
  }
  CHECK(discarded > 1000);
}

TEST_CASE("a search counts the suffixes that it discards and the letters that it reads",
          "[matchers][index]") {
  const std::vector<TextRecord> text{{"", U"abracadabra"}};
  const IndexStats stats = search_index(build_index(text, {U"br"}), text, {U"bra", 0});
  // Five suffixes are 2 from the pivot. Of the rest, two match and four fail at their first letter.
  CHECK((stats.suffixes == 11 && stats.discarded == 5 && stats.letters_compared == 10 &&
         stats.occurrences == 2));
}

TEST_CASE("an index file reads back, and no cut or changed byte goes unseen", "[matchers][index]") {
  const std::vector<TextRecord> text{{"", U"abracadabré"}};
  const StoredIndex stored{{"t", "/t", "", {Encoding::latin1, true}, true, 11, checksum_of(text)},
                           build_index(text, {U"cad", U"ré"})};
  std::string bytes;
  write_index(stored, [&](std::string_view piece) { bytes += piece; });
  const StoredIndex read = parse_index(bytes, "it");
  CHECK(
      (read.index.pivots == stored.index.pivots && read.index.distances == stored.index.distances));
  CHECK((read.text.reading.encoding == Encoding::latin1 && read.text.ignore_case &&
         read.text.checksum == stored.text.checksum));
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    std::string changed = bytes;
    changed[at] ^= 1;
    REQUIRE_THROWS_AS(parse_index(changed, "it"), InputError);
    REQUIRE_THROWS_AS(parse_index(bytes.substr(0, at), "it"), InputError);
  }
  CHECK_THROWS_AS(parse_index(bytes + '\0', "it"), InputError);
}

}  // namespace
}  // namespace bmh::test
