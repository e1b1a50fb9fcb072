#pragma once

#include "bmh/analysis/smoothed.hpp"
#include "bmh/analysis/worst.hpp"
#include "bmh/core/io/text_reader.hpp"
#include "bmh/simulate/simulate.hpp"

namespace bmh {

struct AnalysisOptions {
  std::vector<Rational> levels = {Rational(1, 10)};
  SmoothedOptions smoothed = {.time_limit = 1};
  std::uint64_t seed = 1;
  /// A text to search for real.
  std::optional<TextSource> text = {};
};

/// gamma_p at one p, and its confirmation.
struct NoisyCase {
  SmoothedCost smoothed;
  /// The real matcher, on perturbed copies of the adversary's text.
  Simulation simulation;
  /// What the simulation estimates: the expected cost per letter on a text of its length.
  double expected;
};

/// All that one matcher costs on one pattern.
struct Analysis {
  Pattern pattern;
  MatcherKind matcher;
  WorstCase extremes;
  Rational average;
  /// One for each value of p.
  std::vector<NoisyCase> noisy;
  std::optional<SearchStats> text;
};

[[nodiscard]] Analysis analyze(const Pattern& pattern, const MatcherKind& matcher = horspool(),
                               const AnalysisOptions& options = {}, const Control& control = {});

}  // namespace bmh
