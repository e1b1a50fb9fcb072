#include "bmh/analysis/verify.hpp"

#include "bmh/core/error.hpp"
#include "bmh/perturb/adversary/proofs.hpp"
#include "bmh/reports/results/certificate.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "tests/support/words.hpp"

namespace bmh::test {
namespace {

using Json = nlohmann::json;

bool is_valid(const Json& certificate) {
  return verify({std::make_shared<const std::string>(certificate.dump()), "certificate"}).valid;
}

Json with(Json certificate, const std::string& place, const Json& value) {
  certificate.at(Json::json_pointer(place)) = value;
  return certificate;
}

Json moved(const Json& certificate, const std::string& field, const Rational& by) {
  return with(certificate, '/' + field,
              Rational(Rational(certificate[field].get<std::string>()) + by).get_str());
}

Json stored(const std::string& name) {
  return Json::parse(read_file(data_path("certificates-v1/" + name + ".json")));
}

const Rational hair(Integer(1), power(Integer(10), 40));

TEST_CASE("gamma0 is certified for every matcher, and any other value rejected", "[analysis]") {
  Random random(1);
  for (int round = 0; round < 36; ++round) {
    const MatcherKind& matcher = exact_matchers()[round % exact_matchers().size()];
    const Pattern pattern(random_word(random, U"abc", 1 + random.below(8)), Alphabet(U"abc"));
    const Metric metric = round % 4 == 0 ? Metric::windows : Metric::comparisons;
    const WorstCase claim = worst_case(pattern, matcher, {metric, {}});
    const Json proof = Json::parse(certificate_json(
        pattern, matcher, metric, claim, certify_worst_case(pattern, matcher, metric, claim)));
    CAPTURE(proof.dump());
    CHECK(is_valid(proof));
    for (const char* field : {"gamma0", "best"}) {
      CHECK_FALSE(is_valid(moved(proof, field, hair)));
      CHECK_FALSE(is_valid(moved(proof, field, -hair)));
    }
    // The best text has the rate claimed for it, so only the potentials can refute this.
    const Json modest =
        with(with(with(proof, "/gamma0", proof["best"]), "/word", proof["best_word"]), "/prefix",
             proof["best_prefix"]);
    CHECK(is_valid(modest) == (claim.best.rate == claim.worst.rate));
  }
}

TEST_CASE("gamma_p is certified for every matcher, and a false bound rejected", "[analysis]") {
  Random random(2);
  for (int round = 0; round < 45; ++round) {
    const MatcherKind& matcher =
        round < 27 ? exact_matchers()[round % exact_matchers().size()] : horspool();
    const Pattern pattern(random_word(random, U"abc", 1 + random.below(5)), Alphabet(U"abc"));
    const CertifiedCost certified = certify_smoothed_cost(
        pattern, ratio(round % 5, 4), matcher,
        {.tolerance = 1e-3, .time_limit = round % 6 == 5 ? 0 : 1e6, .seek_exact = round % 2 == 0});
    const Json proof = Json::parse(certificate_json(pattern, matcher, certified));
    CAPTURE(round);
    CHECK(is_valid(proof));
    // The whole interval moves off the old one, so it is still in order, and false.
    const Rational off = certified.cost.upper - certified.cost.lower + hair;
    CHECK_FALSE(is_valid(moved(moved(proof, "lower", off), "upper", off)));
    CHECK_FALSE(is_valid(moved(moved(proof, "lower", -off), "upper", -off)));
    CHECK(is_valid(with(proof, "/exact", true)) == certified.cost.exact());
  }
}

TEST_CASE("the belief game bounds gamma_p closely, and its proof is checked", "[perturb]") {
  for (const auto& [word, name] :
       {std::pair{U"abba", "horspool"}, {U"abcab", "horspool"}, {U"aba", "sunday"}}) {
    const Pattern pattern(word);
    const MatcherKind& matcher = exact_matcher(name);
    CAPTURE(to_utf8(word));
    CertifiedCost certified = certify_smoothed_cost(pattern, {3, 10}, matcher, {.time_limit = 1e6});
    const Control control;
    const Noise noise(pattern, certified.cost.p);
    const CostModel model = CostModel::smallest(pattern, matcher, Metric::comparisons, control);
    const NoisyModel<double> noisy(model, noise);
    BeliefGame game(noisy, control);
    for (int round = 0; round < 20; ++round)
      game.refine(to_double(certified.cost.lower), certified.cost.word.size());
    certified.proof.upper = rounded_upper_bound(model, noise, game.best(), true, control);
    certified.cost.upper = certified.proof.upper.gain;
    CHECK(certified.cost.upper >= certified.cost.lower);
    CHECK(certified.cost.upper < certified.cost.lower * Rational(1001, 1000));
    const Json proof = Json::parse(certificate_json(pattern, matcher, certified));
    CHECK(is_valid(proof));
    CHECK_FALSE(is_valid(moved(proof, "upper", Rational(-1, 1'000'000'000))));
  }
}

TEST_CASE("stored certificates of version 1 still verify", "[analysis]") {
  for (const char* name : {"gamma0", "words", "points", "naive", "morris-pratt", "kmp", "kmp-dfa",
                           "boyer-moore", "bad-character", "sunday", "bndm"}) {
    CAPTURE(name);
    CHECK(is_valid(stored(name)));
  }
}

TEST_CASE("a proof does not pass for another claim, or with a part changed", "[analysis]") {
  const Json words = stored("words"), points = stored("points");
  for (const auto& [place, value] :
       std::vector<std::pair<std::string, Json>>{{"/p", "1/5"},
                                                 {"/p", "2"},
                                                 {"/pattern", "abab"},
                                                 {"/alphabet", "abc"},
                                                 {"/matcher", "kmp"},
                                                 {"/word", "a"},
                                                 {"/word", ""},
                                                 {"/word", "z"},
                                                 {"/proof/upper/words/0", "a"},
                                                 {"/proof/upper/words", Json::array()},
                                                 {"/proof/upper/values/0", "-9"},
                                                 {"/proof/lower/bias/0", "9"},
                                                 {"/proof/lower/bias", Json::array()}}) {
    CAPTURE(place);
    CHECK_FALSE(is_valid(with(words, place, value)));
  }
  const auto split = [](int point, const char* weight) {
    return Json{{"points", {point}}, {"weights", {weight}}};
  };
  for (const auto& [place, value] :
       std::vector<std::pair<std::string, Json>>{{"/0/belief/0", "2"},
                                                 {"/0/belief", Json::array()},
                                                 {"/0/value", "-9"},
                                                 {"/0/splits/0", split(0, "2")},
                                                 {"/0/splits/0", split(0, "-1")},
                                                 {"/0/splits/0", split(99999, "0")}}) {
    CAPTURE(place);
    CHECK_FALSE(is_valid(with(points, "/proof/upper/points" + place, value)));
  }
  CHECK_THROWS_AS(is_valid(with(words, "/version", 2)), InputError);
  CHECK_THROWS_AS(is_valid(with(words, "/upper", 1.5)), InputError);
  CHECK_THROWS_AS(is_valid(with(words, "/lower", "1/0")), InputError);
}

}  // namespace
}  // namespace bmh::test
