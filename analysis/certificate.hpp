#pragma once

#include "bmh/analysis/smoothed.hpp"
#include "bmh/analysis/worst.hpp"
#include "bmh/perturb/adversary/adversary.hpp"

/// Results with their proofs. docs/certificates.md defines the file that holds them.
namespace bmh {

/// For each state of the cost machine: they prove that no text is worse, and none better.
struct Potentials {
  std::vector<Rational> worst, best;
};

/// Throws `LimitError` if the cost machine is too large.
[[nodiscard]] Potentials certify_worst_case(const Pattern& pattern, const MatcherKind& matcher,
                                            Metric metric, const WorstCase& claim,
                                            const Control& control = {});

/// The automaton whose states a proof refers to. See `CostModel`.
enum class ProofModel { machine, heads };

struct CertifiedCost {
  SmoothedCost cost;
  ProofModel lower_model, upper_model;
  /// At p = 0 there is no bias: the verifier runs the text itself.
  AdversaryBounds proof;
};

[[nodiscard]] CertifiedCost certify_smoothed_cost(const Pattern& pattern, const Rational& p,
                                                  const MatcherKind& matcher = horspool(),
                                                  const SmoothedOptions& options = {},
                                                  const Control& control = {});

}  // namespace bmh
