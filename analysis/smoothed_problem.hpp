#pragma once

#include "bmh/analysis/certificate.hpp"
#include "bmh/digraph/extremes.hpp"

namespace bmh {

/// One pattern and matcher, prepared for gamma_p at any number of values of p, from any thread.
class SmoothedProblem {
 public:
  /// gamma0 gives a first word and a first upper bound, unless it takes more than `seconds`.
  SmoothedProblem(const Pattern& pattern, const MatcherKind& matcher, double seconds,
                  const Control& control);

  /// `hints` are words to try early.
  [[nodiscard]] CertifiedCost solve(const Rational& p, const AdversaryGoal& goal,
                                    const Control& control,
                                    const std::vector<Text>& hints = {}) const;

 private:
  [[nodiscard]] ExtremeText find_worst(const Control& control) const;
  [[nodiscard]] UpperBound gamma0_bound(const Rational& gamma0, bool keep_proof,
                                        const Control& control) const;
  [[nodiscard]] std::vector<Symbols> first_words() const;
  [[nodiscard]] bool changes_text(const Noise& noise, const LowerBound& lower,
                                  const Control& control) const;

  const Pattern& pattern_;
  const MatcherKind& matcher_;
  /// BMH needs none.
  std::optional<CostMachine> machine_;
  CostModel model_;
  std::optional<ExtremeText> worst_;
};

/// The goal that `options` set, for a search that started at `start`.
[[nodiscard]] AdversaryGoal goal_of(const SmoothedOptions& options, Clock::time_point start);

}  // namespace bmh
