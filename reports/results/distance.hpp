#pragma once

#include "bmh/matchers/approximate/distance.hpp"
#include "bmh/reports/table/table.hpp"

namespace bmh {

/// Two strings' distance, with whatever else was asked for.
struct DistanceResult {
  Text first, second;
  EditMetric metric = EditMetric::levenshtein;
  Rational distance;
  std::optional<Alignment> alignment;
  /// Empty unless it was asked for.
  std::vector<std::vector<Rational>> matrix;
};

/// In a format that has no nesting, a matrix is itself the table.
[[nodiscard]] Report distance_report(const DistanceResult& result, Format format);

}  // namespace bmh
