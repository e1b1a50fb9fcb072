#pragma once

#include "bmh/analysis/race.hpp"
#include "bmh/reports/charts/chart.hpp"
#include "bmh/reports/table/table.hpp"

namespace bmh {

/// A row for each matcher, with the index's curve beside them.
[[nodiscard]] Report race_report(const Race& race);

/// A row for each point of the index's curve.
[[nodiscard]] Report pivot_curve_report(const Race& race);

/// Time and memory by matcher, and the index's curve.
[[nodiscard]] chart::Figure race_figure(const Race& race);

}  // namespace bmh
