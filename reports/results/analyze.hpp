#pragma once

#include "bmh/analysis/compare.hpp"
#include "bmh/reports/charts/chart.hpp"
#include "bmh/reports/table/table.hpp"

namespace bmh {

/// A row for each value of p.
[[nodiscard]] Report analysis_report(const Analysis& analysis);

/// The costs side by side.
[[nodiscard]] chart::Figure analysis_figure(const Analysis& analysis);

/// A row for each value of p and matcher. JSON has the leads in `leaders`, beside the results.
[[nodiscard]] Report comparison_report(const std::vector<Comparison>& comparisons);

/// The matchers' costs side by side, at the first value of p.
[[nodiscard]] chart::Figure comparison_figure(const std::vector<Analysis>& analyses);

}  // namespace bmh
