#pragma once

#include <string>

#include "bmh/reports/charts/marks.hpp"

namespace bmh::chart {

/// The room that the labels of the panel's spans need above `frame`.
[[nodiscard]] double span_labels_height(const Panel& panel, const Frame& frame);

/// The shading, and the labels: level if all of them fit, and otherwise slanted.
[[nodiscard]] std::string draw_spans(const Panel& panel, const Frame& frame);

}  // namespace bmh::chart
