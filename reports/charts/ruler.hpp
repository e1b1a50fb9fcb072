#pragma once

#include <string>
#include <vector>

#include "bmh/reports/charts/chart.hpp"

namespace bmh::chart {

struct Tick {
  double value;
  std::string label;
};

/// An axis with its range and ticks settled.
class Ruler {
 public:
  /// Covers `values`, with about `tick_count` ticks. With `rounded`, the free ends move out to the
  /// next tick.
  Ruler(const Axis& axis, const std::vector<double>& values, double tick_count, bool rounded);

  /// Whether the scale has a place for `value`, within the range or not.
  [[nodiscard]] bool can_show(double value) const;
  [[nodiscard]] bool covers(double value) const;
  /// 0 at the start of the axis and 1 at its end. On a log axis, 0 for values that are too small.
  [[nodiscard]] double fraction(double value) const;
  [[nodiscard]] const std::vector<Tick>& ticks() const { return ticks_; }
  [[nodiscard]] double widest_label() const;

 private:
  void choose_linear_ticks(const Axis& axis, double tick_count, bool rounded);
  void choose_log_ticks(const Axis& axis, double tick_count, bool rounded);

  bool logarithmic_;
  /// Their logarithms, on a log axis.
  double from_ = 0, to_ = 1;
  std::vector<Tick> ticks_;
};

}  // namespace bmh::chart
