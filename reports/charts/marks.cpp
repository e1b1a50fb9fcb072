#include "bmh/reports/charts/marks.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "bmh/reports/charts/style.hpp"

namespace bmh::chart {
namespace {

using svg::Position;

constexpr double note_size = 10.5;

Style style_of(const Panel& panel, const Series& series) {
  return Style(series.style.value_or(&series - panel.series.data()));
}

Position inside(const svg::Box& box, Position position) {
  return {std::clamp(position.x, box.left, box.right), std::clamp(position.y, box.top, box.bottom)};
}

/// The part of a segment that lies in `box`, by Liang and Barsky's method; empty if none does.
std::vector<Position> clipped(const svg::Box& box, Position from, Position to) {
  constexpr double tolerance = 0.01;
  const double across = to.x - from.x, down = to.y - from.y;
  double enter = 0, leave = 1;
  for (const auto& [rate, room] :
       {std::pair(-across, from.x - box.left), std::pair(across, box.right - from.x),
        std::pair(-down, from.y - box.top), std::pair(down, box.bottom - from.y)}) {
    if (rate == 0 && room < -tolerance) return {};
    if (rate < 0) enter = std::max(enter, (room + tolerance) / rate);
    if (rate > 0) leave = std::min(leave, (room + tolerance) / rate);
  }
  if (enter > leave) return {};
  return {{from.x + enter * across, from.y + enter * down},
          {from.x + leave * across, from.y + leave * down}};
}

std::string draw_line(const Series& series, const Style& style, const Frame& frame) {
  std::string data;
  std::vector<Position> run;
  const auto add = [&](Position from, Position to) {
    const std::vector<Position> part = clipped(frame.box, from, to);
    if (part.empty()) return;
    if (run.empty() || std::hypot(run.back().x - part[0].x, run.back().y - part[0].y) > 0.01) {
      data += svg::path_data(run);
      run = {part[0]};
    }
    run.push_back(part[1]);
  };
  const Point* last = nullptr;
  for (const Point& point : series.points) {
    const bool shown = frame.x.can_show(point.x) && frame.y.can_show(point.y);
    if (shown && last != nullptr) {
      const Position from = frame.place(last->x, last->y), to = frame.place(point.x, point.y);
      const Position corner = series.mark == Mark::steps ? frame.place(point.x, last->y) : from;
      add(from, corner);
      add(corner, to);
    }
    last = shown ? &point : nullptr;
  }
  data += svg::path_data(run);
  return data.empty() ? "" : svg::path(data, "none", style.stroke());
}

std::string draw_band(const Series& series, const Style& style, const Frame& frame) {
  std::vector<Position> upper, lower;
  for (const Point& point : series.points) {
    if (!point.interval || !frame.x.can_show(point.x)) continue;
    upper.push_back(inside(frame.box, frame.place(point.x, point.interval->high)));
    lower.push_back(inside(frame.box, frame.place(point.x, point.interval->low)));
  }
  upper.insert(upper.end(), lower.rbegin(), lower.rend());
  return upper.empty() ? "" : style.area(svg::path_data(upper));
}

std::string error_bar(const Point& point, double at, std::string_view colour, const Frame& frame) {
  if (!point.interval) return {};
  const Position low = inside(frame.box, frame.place(at, point.interval->low)),
                 high = inside(frame.box, frame.place(at, point.interval->high));
  const Position cap = frame.sideways ? Position{0, 3} : Position{3, 0};
  std::string data = svg::path_data({low, high});
  for (const Position& end : {low, high}) {
    data += svg::path_data({{end.x - cap.x, end.y - cap.y}, {end.x + cap.x, end.y + cap.y}});
  }
  return svg::path(data, "none", {colour, 1.1});
}

std::string note(const Point& point, double at, const Frame& frame) {
  const double top = point.interval ? std::max(point.y, point.interval->high) : point.y;
  const Position end = inside(frame.box, frame.place(at, top));
  return frame.sideways ? svg::text({end.x + 6, end.y + 3.7}, point.note, {.size = note_size})
                        : svg::text({end.x, end.y - 6}, point.note, {note_size, "middle"});
}

std::string draw_points(const Series& series, const Style& style, const Frame& frame) {
  std::string drawn;
  for (const Point& point : series.points) {
    if (!frame.x.covers(point.x) || !frame.y.covers(point.y)) continue;
    drawn += error_bar(point, point.x, style.colour(), frame) +
             style.marker(frame.place(point.x, point.y)) + note(point, point.x, frame);
  }
  return drawn;
}

/// `offset` and `width` are in units of x.
std::string draw_bars(const Series& series, const Style& style, const Frame& frame, double offset,
                      double width) {
  constexpr double thinnest = 1;
  std::string drawn;
  for (const Point& point : series.points) {
    if (!frame.x.covers(point.x)) continue;
    const double centre = point.x + offset;
    if (frame.y.can_show(point.y) && point.y != 0) {
      const Position foot = inside(frame.box, frame.place(centre - width / 2, 0)),
                     head = inside(frame.box, frame.place(centre + width / 2, point.y));
      svg::Box box{std::min(foot.x, head.x), std::min(foot.y, head.y), std::max(foot.x, head.x),
                   std::max(foot.y, head.y)};
      box.right = std::max(box.right, box.left + thinnest);
      box.top = std::min(box.top, box.bottom - thinnest);
      drawn += style.bar(box) + error_bar(point, centre, svg::ink, frame);
    }
    drawn += note(point, centre, frame);
  }
  return drawn;
}

std::string draw_key(Mark mark, const Style& style, const svg::Box& box) {
  const double middle = (box.top + box.bottom) / 2;
  if (mark == Mark::bars) return style.bar(box);
  if (mark == Mark::band) {
    return style.area(svg::path_data({{box.left, box.top},
                                      {box.right, box.top},
                                      {box.right, box.bottom},
                                      {box.left, box.bottom}}));
  }
  const bool marked = mark == Mark::points || mark == Mark::line_and_points;
  return (mark == Mark::points
              ? ""
              : svg::line({box.left, middle}, {box.right, middle}, style.stroke())) +
         (marked ? style.marker({(box.left + box.right) / 2, middle}) : "");
}

}  // namespace

Position Frame::place(double x_value, double y_value) const {
  const double along = x.fraction(x_value), up = y.fraction(y_value);
  return sideways ? Position{box.left + up * box.width(), box.top + along * box.height()}
                  : Position{box.left + along * box.width(), box.bottom - up * box.height()};
}

double group_width(const Panel& panel) {
  if (panel.bar_width) return *panel.bar_width;
  std::set<double> positions;
  for (const Series& series : panel.series) {
    for (const Point& point : series.points) {
      if (series.mark == Mark::bars && std::isfinite(point.x)) positions.insert(point.x);
    }
  }
  if (positions.size() < 2 || !panel.x.categories.empty()) return 0.8;
  double least = HUGE_VAL, last = -HUGE_VAL;
  for (const double position : positions)
    least = std::min(least, position - std::exchange(last, position));
  return 0.85 * least;
}

std::string draw_series(const Panel& panel, const Frame& frame) {
  // Series whose bars never meet, such as one for each outcome, need not make room for each other.
  std::multiset<double> positions;
  bool shared = false;
  for (const Series& series : panel.series) {
    for (const Point& point : series.points) {
      if (series.mark != Mark::bars || std::isnan(point.x)) continue;
      shared = shared || positions.contains(point.x);
      positions.insert(point.x);
    }
  }
  const auto slots =
      static_cast<double>(shared ? std::ranges::count(panel.series, Mark::bars, &Series::mark) : 1);
  const double group = group_width(panel), width = group / slots;
  double offset = (width - group) / 2;
  // Hairline gaps between the bins of a fine histogram would show as a moiré, so those overlap.
  const double pixels = positions.empty() ? 0
                                          : frame.place(*positions.begin() + width, 0).x -
                                                frame.place(*positions.begin(), 0).x;
  const double filled = panel.bar_width && pixels > 0 && pixels < 5 ? 1.2 : 0.94;
  std::string areas, lines, points;
  for (const Series& series : panel.series) {
    const Style style = style_of(panel, series);
    if (series.mark == Mark::bars) {
      areas += draw_bars(series, style, frame, offset, width * filled);
      if (shared) offset += width;
    } else if (series.mark == Mark::band) {
      areas += draw_band(series, style, frame);
    } else {
      const bool marked = series.mark == Mark::points || series.mark == Mark::line_and_points;
      if (series.mark != Mark::points) lines += draw_line(series, style, frame);
      // A line through one point would not show.
      if (marked || series.points.size() == 1) points += draw_points(series, style, frame);
    }
  }
  return areas + lines + points;
}

std::string draw_legend(const Panel& panel, Position& corner, double width) {
  constexpr double key_width = 26, gap = 16, row_height = 18;
  std::string drawn;
  double used = 0;
  for (const Series& series : panel.series) {
    if (series.name.empty()) continue;
    const std::string name = svg::fitted(series.name, width - key_width - 6);
    const double needed = key_width + 6 + svg::text_width(name);
    if (used > 0 && used + needed > width) {
      used = 0;
      corner.y += row_height;
    }
    const double left = corner.x + used;
    drawn += draw_key(series.mark, style_of(panel, series),
                      {left, corner.y + 3, left + key_width, corner.y + 13}) +
             svg::text({left + key_width + 6, corner.y + 12}, name);
    used += needed + gap;
  }
  if (used > 0) corner.y += row_height;
  return drawn;
}

}  // namespace bmh::chart
