#pragma once

#include "bmh/analysis/analyze.hpp"

namespace bmh {

/// A stretch of p over which one matcher had the least gamma_p, at every value tried.
struct Lead {
  std::string_view matcher;
  Rational from, to;
  /// Whether the intervals showed, at each of those values, that no other matcher costs less.
  bool proved;
};

struct Comparison {
  /// One for each exact matcher.
  std::vector<Analysis> matchers;
  /// By increasing p. The leader changes between one's `to` and the next one's `from`.
  std::vector<Lead> leads;
};

/// Most matchers close at once, which leaves time for the rest. They share one spell of overtime.
inline constexpr SmoothedOptions comparison_effort{.time_limit = 1, .overtime = 5};

/// Every exact matcher on one pattern. The leader is found at each tenth of p, and each change is
/// then narrowed to a hundredth, for a few times the time limit at most.
[[nodiscard]] Comparison compare(const Pattern& pattern, const AnalysisOptions& options = {},
                                 const Control& control = {});

}  // namespace bmh
