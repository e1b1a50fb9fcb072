#include "bmh/analysis/census/loops.hpp"
#include "bmh/analysis/worst.hpp"
#include "bmh/digraph/extremes.hpp"
#include "bmh/digraph/performance_digraph.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/words.hpp"

namespace bmh::test {
namespace {

const Text small_letters = U"abcdefgh";

/// Sets only the letters that differ from the pattern before, as a census does.
LoopSearch::Bounds search_after(LoopSearch& search, const Text& before, const Text& pattern) {
  const std::size_t shared =
      std::mismatch(before.rbegin(), before.rend(), pattern.rbegin()).first - before.rbegin();
  for (std::size_t distance = shared; distance + 1 < pattern.size(); ++distance)
    search.set(distance, pattern.rbegin()[distance] - U'a');
  return search.bounds(pattern.front() - U'a');
}

Rational proved_value(const LoopSearch::Bounds& bounds) {
  REQUIRE(bounds.is_proof());
  return ratio(bounds.best_loop.cost, bounds.best_loop.length);
}

/// Rich in borders and near-borders, where the loops interact most.
Text nested_word(Random& random, TextView letters, std::size_t length) {
  Text word = random_word(random, letters, 1 + random.below(6));
  while (word.size() < length) {
    word = word.substr(random.below(1 + word.size() / 2)) +
           random_word(random, letters, random.below(4)) + word;
  }
  return word.substr(word.size() - length);
}

}  // namespace

TEST_CASE("The loops prove gamma0 for every short pattern", "[analysis][census]") {
  const auto [sigma, longest] = GENERATE(table<int, int>({{1, 6}, {2, 11}, {3, 7}, {4, 5}, {6, 4}}));
  const Alphabet alphabet(small_letters.substr(0, sigma));
  for (int m = 2; m <= longest; ++m) {
    LoopSearch search(m, sigma);
    Text before;
    for (Text letters : all_words(alphabet.letters(), m, m)) {
      std::ranges::reverse(letters);  // Neighbours then share a suffix.
      CAPTURE(to_utf8(letters), sigma);
      const Pattern pattern(letters, alphabet);
      REQUIRE(proved_value(search_after(search, before, letters)) == worst_case(pattern).worst.rate);
      REQUIRE(search.nodes(search.is_new(letters.front() - U'a')) ==
              list_digraph(Blocks(pattern)).nodes.size());
      before = letters;
    }
  }
}

TEST_CASE("The loops agree with the cost machine on long patterns", "[analysis][census]") {
  Random random(4);
  for (int round = 0; round < 150; ++round) {
    const std::size_t sigma = 2 + random.below(3), m = 12 + random.below(12);
    const Alphabet alphabet(small_letters.substr(0, sigma));
    const Text letters = nested_word(random, alphabet.letters(), m);
    CAPTURE(to_utf8(letters), sigma);
    LoopSearch search(m, sigma);
    const CostMachine machine(*horspool().make(Pattern(letters, alphabet)));
    REQUIRE(proved_value(search_after(search, {}, letters)) ==
            extreme_text(machine, Extreme::worst, Solver::howard).rate);
  }
}

TEST_CASE("The loops agree with the hub graph on nested patterns", "[analysis][census]") {
  Random random(5);
  constexpr std::size_t m = 120, sigma = 4;
  const Alphabet alphabet(small_letters.substr(0, sigma));
  LoopSearch search(m, sigma);
  Text before;
  for (int round = 0; round < 200; ++round) {
    const Text letters = nested_word(random, small_letters.substr(0, 2 + random.below(3)), m);
    CAPTURE(to_utf8(letters));
    const WorstCase solved = worst_case(Pattern(letters, alphabet), horspool(), {.solver = Solver::howard});
    REQUIRE(proved_value(search_after(search, before, letters)) == solved.worst.rate);
    REQUIRE(solved.is_loop == true);
    before = letters;
  }
}

TEST_CASE("A loop is no proof while another cycle might beat it", "[analysis][census]") {
  CHECK(LoopSearch::Bounds{{3, 2}, {6, 4}}.is_proof());
  CHECK_FALSE(LoopSearch::Bounds{{3, 2}, {8, 5}}.is_proof());
}

}  // namespace bmh::test
