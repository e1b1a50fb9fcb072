#include "bmh/reports/results/certificate.hpp"

#include <fmt/format.h>

#include "bmh/reports/results/subject.hpp"
#include "bmh/reports/table/json.hpp"

namespace bmh {
namespace {

Row opening(std::string_view claim, const Pattern& pattern, const MatcherKind& matcher) {
  return Row()
      .add("format", certificate_format)
      .add("version", certificate_version)
      .add("claim", claim)
      .append(subject_row(pattern, matcher));
}

std::string file_of(const Row& certificate) {
  std::string json = to_json_file(certificate);
  limits::require(json.size(), limits::stored_json_bytes, "bytes in the certificate",
                  "use a shorter pattern or --time-limit");
  return json;
}

std::string_view name_of(ProofModel model) {
  return model == ProofModel::heads ? "heads" : "machine";
}

Row upper_proof(const Pattern& pattern, const UpperBound& bound) {
  std::vector<Text> words;
  words.reserve(bound.words.size());
  for (const Symbols& word : bound.words) words.push_back(pattern.spell(word));
  if (bound.points.empty()) return Row().add_list("words", words).add_list("values", bound.values);
  std::vector<Row> points(bound.points.size());
  for (std::size_t point = 0; point < points.size(); ++point) {
    std::vector<Row> splits(pattern.class_count());
    for (std::size_t letter = 0; letter < splits.size(); ++letter) {
      std::vector<std::uint32_t> parts;
      std::vector<Rational> weights;
      for (const auto& [part, weight] : bound.splits[point * splits.size() + letter]) {
        parts.push_back(part);
        weights.push_back(weight);
      }
      splits[letter].add_list("points", parts).add_list("weights", weights);
    }
    points[point]
        .add_list("belief", bound.points[point])
        .add("value", Cell{Exact{bound.values[point]}})
        .add("splits", std::move(splits));
  }
  return Row().add("points", std::move(points));
}

}  // namespace

// A certificate holds no decimals: every field of its claim is one that the verifier checks.
std::string certificate_json(const Pattern& pattern, const MatcherKind& matcher, Metric metric,
                             const WorstCase& claim, const Potentials& potentials) {
  const auto& [worst, best, solver, is_loop] = claim;
  return file_of(
      opening("gamma0", pattern, matcher)
          .add("metric", name_of(metric))
          .add("gamma0", Cell{Exact{worst.rate}})
          .add("prefix", worst.prefix)
          .add("word", worst.word)
          .add("best", Cell{Exact{best.rate}})
          .add("best_prefix", best.prefix)
          .add("best_word", best.word)
          .add("proof",
               Row().add_list("gamma0", potentials.worst).add_list("best", potentials.best)));
}

std::string certificate_json(const Pattern& pattern, const MatcherKind& matcher,
                             const CertifiedCost& certified) {
  const auto& [cost, lower_model, upper_model, proof] = certified;
  return file_of(
      opening("gamma_p", pattern, matcher)
          .add("p", Cell{Exact{cost.p}})
          .add("lower", Cell{Exact{cost.lower}})
          .add("upper", Cell{Exact{cost.upper}})
          .add("exact", cost.exact())
          .add("word", cost.word)
          .add("prefix", cost.prefix)
          .add("proof",
               Row()
                   .add("lower",
                        Row().add("model", name_of(lower_model)).add_list("bias", proof.lower.bias))
                   .add("upper", Row()
                                     .add("model", name_of(upper_model))
                                     .append(upper_proof(pattern, proof.upper)))));
}

Report verdict_report(const Verification& verdict) {
  return {
      "verify",
      {Row().add("valid", verdict.valid).add("claim", verdict.claim).add("reason", verdict.reason)},
      {},
      fmt::format("{}: {}\n  {}\n", verdict.valid ? "valid" : "rejected", verdict.claim,
                  verdict.reason)};
}

}  // namespace bmh
