#pragma once

#include "bmh/analysis/bounds/check.hpp"

/// The two published experiments on heads.
namespace bmh {

enum class Experiment {
  /// e1 and e2 against n.
  tails,
  /// Observed against predicted heads, over p.
  heads
};

struct ExperimentDesign {
  /// b·a^(m-1), in the publication.
  Text pattern;
  std::vector<Rational> levels;
  /// For `Experiment::tails`, n is the greatest length.
  HeadsSetting setting;
};

/// The publication's parameters. It gives no range of n for the tails, nor of p for the heads.
[[nodiscard]] ExperimentDesign published_design(Experiment experiment);

struct TailPoint {
  Rational p;
  std::uint64_t n;
  HeadsPrediction prediction;
};

/// For each p, 50 even steps of n. Throws `InputError` if the bound applies at none.
[[nodiscard]] std::vector<TailPoint> tail_experiment(const Pattern& pattern,
                                                     const std::vector<Rational>& levels,
                                                     const HeadsSetting& setting);

struct HeadsPoint {
  Rational p;
  std::optional<HeadsPrediction> prediction;
  HeadCount heads;
  Verdict verdict;
};

[[nodiscard]] std::vector<HeadsPoint> heads_experiment(const Pattern& pattern,
                                                       const std::vector<Rational>& levels,
                                                       const HeadsSetting& setting,
                                                       std::uint64_t seed = 1,
                                                       const Control& control = {});

}  // namespace bmh
