#pragma once

#include <string>

#include "bmh/reports/charts/chart.hpp"
#include "bmh/reports/charts/ruler.hpp"
#include "bmh/reports/charts/svg.hpp"

namespace bmh::chart {

/// The area inside a panel's axes, and the map from values to it.
struct Frame {
  svg::Box box;
  Ruler x, y;
  bool sideways;

  [[nodiscard]] svg::Position place(double x_value, double y_value) const;
};

/// In units of x: the width that the bars at one position share.
[[nodiscard]] double group_width(const Panel& panel);

/// All the series of `panel`.
[[nodiscard]] std::string draw_series(const Panel& panel, const Frame& frame);

/// The named series, in rows from `corner`, at most `width` wide. Moves `corner` below them.
[[nodiscard]] std::string draw_legend(const Panel& panel, svg::Position& corner, double width);

}  // namespace bmh::chart
