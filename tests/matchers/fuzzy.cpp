#include <cmath>

#include "bmh/core/error.hpp"
#include "bmh/matchers/fuzzy/search.hpp"
#include "tests/oracles/edit_table.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/words.hpp"

namespace bmh::test {
namespace {

const std::array lattices{Lattice::godel(), Lattice::goguen(), Lattice::lukasiewicz(),
                          Lattice::chain(10)};

bool is_near(Degree one, Degree other) { return std::abs(one - other) < 1e-11; }

std::vector<FuzzyMatch> graded(const Text& pattern, TextView text, const FuzzyOptions& options) {
  std::vector<FuzzyMatch> matches;
  const FuzzyMatcher matcher(pattern, options);
  FuzzySearch search(matcher, [&](const FuzzyMatch& match) { matches.push_back(match); });
  FuzzyTextParser parser(matcher.lattice, [&](const FuzzyLetter& letter) { search.feed(letter); });
  if (text.find(U'[') == Text::npos) {
    search.feed(text);
  } else {
    for (const Letter letter : text) parser.feed({&letter, 1});
  }
  parser.finish();
  search.finish();
  return matches;
}

/// Folds `step` along every alignment of two words, and `choose` across them.
template <class Step, class Choose>
Degree over_alignments(TextView pattern, TextView word, const ByEdit<Degree>& edit, Degree so_far,
                       const Step& step, const Choose& choose) {
  std::optional<Degree> best;
  const auto go = [&](std::size_t from_pattern, std::size_t from_word, Degree next) {
    const Degree degree = over_alignments(pattern.substr(from_pattern), word.substr(from_word),
                                          edit, next, step, choose);
    best = choose(best.value_or(degree), degree);
  };
  if (!pattern.empty() && !word.empty())
    go(1, 1, pattern[0] == word[0] ? so_far : step(so_far, edit.substitution));
  if (!word.empty()) go(0, 1, step(so_far, edit.insertion));
  if (!pattern.empty()) go(1, 0, step(so_far, edit.deletion));
  return best.value_or(so_far);
}

TEST_CASE("each lattice is residuated", "[matchers][fuzzy]") {
  for (const Lattice& lattice : lattices) {
    CAPTURE(lattice.name());
    CHECK(Lattice::parse(lattice.name()).name() == lattice.name());
    const auto times = [&](Degree one, Degree other) { return lattice.product(one, other); };
    for (int digits = 0; digits < 11 * 11 * 11; ++digits) {
      const std::div_t high = std::div(digits / 11, 11);
      const Degree first = high.quot / 10.0, second = high.rem / 10.0, third = digits % 11 / 10.0;
      CAPTURE(first, second, third);
      REQUIRE((times(first, 1) == first && times(first, second) == times(second, first)));
      REQUIRE(is_near(times(times(first, second), third), times(first, times(second, third))));
      REQUIRE(times(first, std::max(second, third)) ==
              std::max(times(first, second), times(first, third)));
      REQUIRE((times(first, second) <= third + 1e-12) ==
              (first <= lattice.residuum(second, third) + 1e-12));
    }
  }
  CHECK(Lattice::chain(3).product(2.0 / 3, 2.0 / 3) == 1.0 / 3);
  CHECK_THROWS_AS(Lattice::chain(4).degree(ratio(3, 10), "it"), InputError);
  CHECK_THROWS_AS(Lattice::parse("chain:0"), InputError);
}

TEST_CASE("a word's degree is the join over its paths", "[matchers][fuzzy]") {
  constexpr FuzzyAutomaton::State states = 3;
  Random random(1);
  const auto degree = [&] { return static_cast<Degree>(random.below(11)) / 10; };
  for (int trial = 0; trial < 40; ++trial) {
    const Lattice& lattice = lattices.at(trial % lattices.size());
    FuzzyAutomaton automaton(lattice, states, 2);
    using Weights = std::array<Degree, states>;
    Weights reached{}, final{};
    std::array<std::array<Weights, states>, 3> moves{};  // On each symbol, then on none.
    for (FuzzyAutomaton::State from = 0; from < states; ++from) {
      automaton.set_initial(from, reached[from] = degree());
      automaton.set_final(from, final[from] = degree());
      for (FuzzyAutomaton::State to = 0; to < states; ++to) {
        for (auto& move : moves) move[from][to] = degree();
        automaton.add_transition(from,
                                 automaton.add_label({moves[0][from][to], moves[1][from][to]}), to);
        automaton.add_empty_move(from, moves[2][from][to], to);
      }
    }
    const auto follow = [&](std::size_t move, Weights next) {
      for (std::size_t pair = 0; pair < states * states; ++pair) {
        next[pair % states] = std::max(
            next[pair % states],
            lattice.product(reached[pair / states], moves[move][pair / states][pair % states]));
      }
      reached = next;
    };
    for (Symbols word; word.size() < 4; follow(word.emplace_back(random.below(2)), {})) {
      for (std::size_t round = 0; round < states; ++round) follow(2, reached);
      Degree expected = 0;
      for (std::size_t state = 0; state < states; ++state)
        expected = std::max(expected, lattice.product(reached[state], final[state]));
      REQUIRE(is_near(automaton.degree_of(word), expected));
    }
  }
}

TEST_CASE("with one degree for every edit, membership has a closed form", "[matchers][fuzzy]") {
  Random random(2);
  for (int trial = 0; trial < 200; ++trial) {
    const Text pattern = random_word(random, U"abc", 1 + random.below(12)),
               text = random_word(random, U"abcd", 30);
    const Rational weight = ratio(1 + random.below(9), 10);
    const Degree one_edit = to_double(weight);
    const Lattice& lattice = lattices.at(trial % lattices.size());
    const auto expected = naive_matches(pattern, text, pattern.size());
    const auto found =
        graded(pattern, text,
               {.lattice = lattice, .degrees = {{weight}, {weight}, {weight}}, .threshold = 0});
    REQUIRE(found.size() == expected.size());
    for (const auto& [start, end, distance] : expected) {
      Degree closed = std::max(0.0, 1 - distance * (1 - one_edit));
      if (lattice.name() == "goguen") closed = std::pow(one_edit, distance);
      if (lattice.name() == "godel") closed = distance > 0 ? one_edit : 1;
      REQUIRE((is_near(found[end].membership, closed) && found[end].start == start));
    }
    const std::size_t edits = random.below(4);
    CHECK(graded(pattern, text,
                 {.degrees = {{weight}, {weight}, {weight}}, .threshold = power(weight, edits)})
              .size() == naive_matches(pattern, text, edits).size());
  }
}

TEST_CASE("the intuitionistic automaton composes by max-min and min-max", "[matchers][fuzzy]") {
  const auto lesser = [](Degree one, Degree other) { return std::min(one, other); };
  const auto greater = [](Degree one, Degree other) { return std::max(one, other); };
  FuzzyOptions options{.automaton = AutomatonKind::intuitionistic,
                       .degrees = {{ratio(3, 10), ratio(2, 10)},
                                   {ratio(6, 10), ratio(4, 10)},
                                   {ratio(5, 10), ratio(1, 10)}},
                       .threshold = 0};
  for (const Text& pattern : all_words(U"ab", 1, 3)) {
    for (const Text& word : all_words(U"ab", 1, 4)) {
      const auto found = graded(pattern, U"-(" + word + U"-- ", options);
      REQUIRE((found.size() == 1 && found[0].text == word && found[0].start == 2));
      REQUIRE(is_near(found[0].membership,
                      over_alignments(pattern, word, {0.3, 0.6, 0.5}, 1, lesser, greater)));
      REQUIRE(is_near(found[0].non_membership,
                      over_alignments(pattern, word, {0.2, 0.4, 0.1}, 0, greater, lesser)));
      REQUIRE(found[0].membership + found[0].non_membership <= 1 + 1e-12);
    }
  }
  options.degrees.insertion.non_membership = ratio(1, 2);
  CHECK_THROWS_AS(FuzzyMatcher(U"a", options), InputError);
}

TEST_CASE("the similarity automaton multiplies along each window", "[matchers][fuzzy]") {
  Random random(3);
  const LetterTable table{
      {{U'a', U'b'}, ratio(9, 10)}, {{U'b', U'a'}, ratio(1, 10)}, {{U'a', U'é'}, ratio(8, 10)}};
  for (int trial = 0; trial < 100; ++trial) {
    const Text pattern = random_word(random, U"ab", 1 + random.below(6)),
               text = random_word(random, U"aaabbbéz", 30);
    const Lattice& lattice = lattices.at(trial % lattices.size());
    const auto found = graded(pattern, text,
                              {.automaton = AutomatonKind::similarity,
                               .lattice = lattice,
                               .similarities = table,
                               .threshold = 0});
    REQUIRE(found.size() == text.size() - pattern.size() + 1);
    for (std::size_t start = 0; start < found.size(); ++start) {
      Degree expected = 1;
      for (std::size_t at = 0; at < pattern.size(); ++at) {
        const auto listed = table.find({pattern[at], text[start + at]});
        if (pattern[at] != text[start + at])
          expected =
              lattice.product(expected, listed == table.end() ? 0.3 : to_double(listed->second));
      }
      REQUIRE((found[start].start == start && is_near(found[start].membership, expected)));
    }
  }
  CHECK(graded(U"ab", U"aab ab b", {.automaton = AutomatonKind::similarity, .scope = Scope::words})
            .size() == 1);
}

TEST_CASE("a fuzzy letter counts as the best of its readings", "[matchers][fuzzy]") {
  const auto membership = [](TextView text) {
    return graded(U"c0t", text, {.scope = Scope::lines, .threshold = 0}).at(0).membership;
  };
  for (const TextView text :
       {U"c[o:0.9 0:0.7]t", U"c[o:0,9; 0=0,7]t", U"c[o:0.9,0:70%]t", U"c[ \\]:1, 0: 7/10 ]t"})
    CHECK(is_near(membership(text), 0.7));
  CHECK(is_near(membership(U"c[o:0.9 0:0.2]t"), 0.9 * 0.5));
  CHECK(is_near(membership(U"c\\[t"), 0.5));
  for (const TextView text : {U"[", U"[]", U"[a]", U"[a:2]", U"[a:x]", U"[a:1]\\"})
    CHECK_THROWS_AS(membership(text), InputError);
}

}  // namespace
}  // namespace bmh::test
