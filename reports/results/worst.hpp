#pragma once

#include "bmh/analysis/worst.hpp"
#include "bmh/reports/table/table.hpp"

namespace bmh {

[[nodiscard]] Report worst_report(const Pattern& pattern, const MatcherKind& matcher, Metric metric,
                                  const WorstCase& extremes,
                                  const std::optional<WorstText>& finite);

}  // namespace bmh
