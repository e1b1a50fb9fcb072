#include "bmh/reports/charts/spans.hpp"

#include <algorithm>
#include <cmath>

namespace bmh::chart {
namespace {

constexpr double span_label_size = 11, span_slant = 50, span_slant_sine = 0.77;

double centre_of(const Span& span, const Frame& frame) {
  return frame.place((span.from + span.to) / 2, 0).x;
}

bool labels_collide(const Panel& panel, const Frame& frame) {
  constexpr double least_gap = 4;
  double taken = -HUGE_VAL;
  for (const Span& span : panel.spans) {
    if (span.label.empty()) continue;
    const double half = svg::text_width(span.label, span_label_size) / 2;
    if (centre_of(span, frame) - half < taken + least_gap) return true;
    taken = centre_of(span, frame) + half;
  }
  return false;
}

/// Each is pushed clear of the one before, and tied to its span by a short line.
std::string slanted_labels(const Panel& panel, const Frame& frame) {
  constexpr double least_pitch = 15, tie_height = 7;
  const double top = frame.box.top;
  std::string drawn;
  double at = -HUGE_VAL;
  for (const Span& span : panel.spans) {
    if (span.label.empty()) continue;
    const double centre = centre_of(span, frame);
    at = std::max(at + least_pitch, centre);
    drawn += svg::line({centre, top}, {at, top - tie_height}, {svg::soft_ink, 0.8}) +
             svg::text({at + 3, top - tie_height}, span.label,
                       {.size = span_label_size, .angle = span_slant});
  }
  return drawn;
}

}  // namespace

double span_labels_height(const Panel& panel, const Frame& frame) {
  if (!labels_collide(panel, frame)) return panel.spans.empty() ? 0 : span_label_size + 2;
  double widest = 0;
  for (const Span& span : panel.spans)
    widest = std::max(widest, svg::text_width(span.label, span_label_size));
  return span_slant_sine * widest;
}

std::string draw_spans(const Panel& panel, const Frame& frame) {
  const svg::Box& box = frame.box;
  std::string drawn;
  for (std::size_t index = 1; index < panel.spans.size(); index += 2) {
    const Span& span = panel.spans[index];
    drawn += svg::rectangle(
        {frame.place(span.from, 0).x, box.top, frame.place(span.to, 0).x, box.bottom}, "#eef1f4",
        {.width = 0});
  }
  if (labels_collide(panel, frame)) return drawn + slanted_labels(panel, frame);
  for (const Span& span : panel.spans)
    drawn +=
        svg::text({centre_of(span, frame), box.top - 6}, span.label, {span_label_size, "middle"});
  return drawn;
}

}  // namespace bmh::chart
