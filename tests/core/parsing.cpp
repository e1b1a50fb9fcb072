#include "bmh/core/error.hpp"
#include "bmh/core/numbers.hpp"
#include "bmh/core/pattern.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/words.hpp"

namespace bmh::test {
namespace {

TEST_CASE("every way to write an alphabet gives the same letters", "[core]") {
  for (const char* written :
       {"abc", "cabba", "a,b,c", "a, b, c", "{a, b, c}", "{a,b,c}", "a-c", "{a-b, c}", "\\x61bc"}) {
    CAPTURE(written);
    CHECK(to_utf8(Alphabet::parse(written).letters()) == "abc");
  }
  CHECK(to_utf8(Alphabet::parse("DNA").letters()) == "ACGT");
  CHECK(Alphabet::parse("protein").size() == 20);
  CHECK(Alphabet::parse("ascii").size() == 128);
  CHECK(Alphabet::parse("bytes").size() == 256);
  CHECK(to_utf8(Alphabet::parse("a\\-c").letters()) == "-ac");
  CHECK(to_utf8(Alphabet::parse("e\u0301").letters()) == "\u00e9");
  CHECK_THROWS_AS(Alphabet::parse(""), InputError);
  CHECK_THROWS_AS(Alphabet::parse("z-a"), InputError);
}

TEST_CASE("an alphabet's name reads back as itself", "[core]") {
  for (const Text& letters : all_words(U"{},-\\ aDN", 1, 4)) {
    const Alphabet alphabet(letters);
    REQUIRE(to_utf8(Alphabet::parse(alphabet.name()).letters()) == to_utf8(alphabet.letters()));
  }
}

TEST_CASE("p is read exactly, however it is written", "[core]") {
  for (const char* written :
       {"0.1", "0,1", ".1", "1/10", "10%", "1e-1", "1E-1", " 0.10 ", "0.5/5"}) {
    CAPTURE(written);
    CHECK(parse_probability(written) == Rational(1, 10));
  }
  for (const char* written :
       {"", "1.5", "-0.1", "1/0", "nan", "inf", "0x1", "1e", "0.1.2", "110%"}) {
    CAPTURE(written);
    CHECK_THROWS_AS(parse_probability(written), InputError);
  }
  CHECK_THROWS_AS(parse_probability("1e-999999999999999999999"), LimitError);
  CHECK_THROWS_AS(parse_probability("0." + std::string(101, '3')), LimitError);
  CHECK_THROWS_WITH(parse_probability("7\n/5"), "p is 7\\n/5; it must lie between 0 and 1");
}

TEST_CASE("a range of p holds both its ends", "[core]") {
  const auto levels = parse_probabilities("0:1:0.05");
  REQUIRE(levels.size() == 21);
  CHECK(levels[3] == Rational(3, 20));
  CHECK(levels.back() == 1);
  CHECK_THROWS_AS(parse_probabilities("0:1:0"), InputError);
  CHECK_THROWS_AS(parse_probabilities("1:0:0.1"), InputError);
  CHECK_THROWS_AS(parse_probabilities("0:1:1e-9"), LimitError);
}

TEST_CASE("a count may have separators, but no doubtful ones", "[core]") {
  for (const char* written : {"1000000", "1,000,000", "1_000_000", "1e6"})
    CHECK(parse_count(written, "n") == 1'000'000);
  for (const char* written : {"1,5", "1.000", "-1", "18446744073709551616"})
    CHECK_THROWS_AS(parse_count(written, "n"), InputError);
}

TEST_CASE("a rational becomes the nearest double", "[core]") {
  for (int numerator = -30; numerator <= 30; ++numerator) {
    for (int denominator = 1; denominator <= 30; ++denominator)
      REQUIRE(to_double(ratio(numerator, denominator)) == 1.0 * numerator / denominator);
  }
}

TEST_CASE("a pattern sorts letters into classes", "[core]") {
  const Pattern pattern("gaattc", "dna"), wide("baa", "a-z");
  CHECK(to_utf8(pattern.letters()) == "GAATTC");
  CHECK(pattern.class_count() == 4);
  CHECK(wide.encode(U"abz") == Symbols{1, 0, 2});
  CHECK(wide.class_size(wide.other()) == 24);
  CHECK(wide.encode(wide.spell(Symbols{2, 0})) == Symbols{2, 0});
  CHECK_THROWS_AS(Pattern("", "ab"), InputError);
  CHECK_THROWS_AS(Pattern("abc", "ab"), InputError);
}

}  // namespace
}  // namespace bmh::test
