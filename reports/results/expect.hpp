#pragma once

#include "bmh/analysis/expect.hpp"
#include "bmh/reports/charts/chart.hpp"
#include "bmh/reports/table/table.hpp"

namespace bmh {

/// What `expect` was asked.
struct ExpectQuestion {
  const Pattern& pattern;
  const MatcherKind& matcher;
  Metric metric;
  Rational p;
  /// Empty for a text from a file, and where the base text does not matter.
  Text word;
};

[[nodiscard]] Report endless_report(const ExpectQuestion& question, const Rational& rate,
                                    std::optional<double> variance);

/// An empty `distribution` is left out.
[[nodiscard]] Report finite_report(const ExpectQuestion& question, std::uint64_t letters,
                                   const Expectation::Total& total, std::optional<double> variance,
                                   const std::vector<Expectation::Outcome>& distribution);

/// The law of the total on `letters` letters beside the normal law, and the cost against the
/// length.
[[nodiscard]] chart::Figure expect_figure(const ExpectQuestion& question, std::uint64_t letters,
                                          const std::vector<Expectation::Outcome>& distribution,
                                          const std::vector<Expectation::Stage>& growth,
                                          const std::optional<Rational>& rate);

}  // namespace bmh
