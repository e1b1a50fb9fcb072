#include "bmh/reports/charts/ruler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "bmh/core/letters.hpp"
#include "bmh/core/numbers.hpp"
#include "bmh/reports/charts/svg.hpp"

namespace bmh::chart {
namespace {

/// Absorbs rounding, so that a value on a tick counts as on it.
constexpr double slack = 1e-6;

/// The least of 1, 2, 5, 10, 20... that is at least `rough`.
double round_step(double rough) {
  const double decade = std::pow(10.0, std::floor(std::log10(rough)));
  for (const double multiple : {1.0, 2.0, 5.0}) {
    if (multiple * decade >= rough * (1 - slack)) return multiple * decade;
  }
  return 10 * decade;
}

std::string scientific(double mantissa, int exponent) {
  std::string raised;
  for (const char digit : std::to_string(exponent)) {
    raised += digit == '-' ? "⁻" : to_utf8(TextView(U"⁰¹²³⁴⁵⁶⁷⁸⁹").substr(digit - '0', 1));
  }
  const std::string factor = fmt::format("{:.12g}", mantissa);
  return (factor == "1" ? "" : factor + "×") + "10" + raised;
}

/// With the decimal places that `step` needs.
std::string plain_label(double value, double step) {
  const int places = static_cast<int>(std::ceil(-std::log10(step) - slack));
  const std::string digits = places > 0 ? fmt::format("{:.{}f}", std::abs(value), places)
                                        : with_commas(Integer(std::round(std::abs(value))));
  return (value < 0 ? "−" : "") + digits;
}

}  // namespace

Ruler::Ruler(const Axis& axis, const std::vector<double>& values, double tick_count, bool rounded)
    : logarithmic_(axis.scale == Scale::log) {
  if (!axis.categories.empty()) {
    logarithmic_ = false;
    for (const std::string& name : axis.categories) {
      ticks_.push_back({static_cast<double>(ticks_.size()), name});
    }
    from_ = -0.5;
    to_ = static_cast<double>(ticks_.size()) - 0.5;
    return;
  }
  const auto scaled = [&](double value) { return logarithmic_ ? std::log10(value) : value; };
  std::vector<double> shown;
  for (const double value : values) {
    if (can_show(value)) shown.push_back(scaled(value));
  }
  if (!shown.empty())
    std::tie(from_, to_) = std::pair(std::ranges::min(shown), std::ranges::max(shown));
  const double margin = rounded && !logarithmic_ ? 0.02 * (to_ - from_) : 0;
  // The margin never takes an axis across 0.
  from_ = from_ >= 0 && !logarithmic_ ? std::max(0.0, from_ - margin) : from_ - margin;
  to_ += margin;
  if (axis.from && can_show(*axis.from)) from_ = scaled(*axis.from);
  if (axis.to && can_show(*axis.to)) to_ = scaled(*axis.to);
  if (to_ - from_ <= 1e-9 * std::abs(from_) + 1e-290) {
    const double room = logarithmic_ || from_ == 0 ? 1 : std::abs(from_) / 10;
    to_ = from_ + room;
    if (!axis.from && (logarithmic_ || from_ != 0)) from_ -= room;
  }
  tick_count = std::max(tick_count, 2.0);
  logarithmic_ ? choose_log_ticks(axis, tick_count, rounded)
               : choose_linear_ticks(axis, tick_count, rounded);
}

void Ruler::choose_linear_ticks(const Axis& axis, double tick_count, bool rounded) {
  const double step = std::max(round_step((to_ - from_) / tick_count), axis.whole ? 1.0 : 0.0);
  if (rounded && !axis.from) from_ = std::floor(from_ / step + slack) * step;
  if (rounded && !axis.to) to_ = std::ceil(to_ / step - slack) * step;
  const bool extreme = step >= 1e6 || std::max(std::abs(from_), std::abs(to_)) < 1e-4;
  const auto last = std::llround(std::floor(to_ / step + slack));
  for (auto index = std::llround(std::ceil(from_ / step - slack)); index <= last; ++index) {
    const double value = static_cast<double>(index) * step;
    if (index == 0 || !extreme) {
      ticks_.push_back({value, plain_label(value, extreme ? 1 : step)});
    } else {
      const int exponent = static_cast<int>(std::floor(std::log10(std::abs(value)) + slack));
      ticks_.push_back({value, scientific(value / std::pow(10.0, exponent), exponent)});
    }
  }
}

void Ruler::choose_log_ticks(const Axis& axis, double tick_count, bool rounded) {
  if (to_ - from_ < 0.5) {
    // Too narrow to hold round powers: widen the free ends.
    if (!axis.from) from_ -= 0.25;
    if (!axis.to) to_ += 0.25;
  }
  const double decades = to_ - from_;
  const std::vector<double> multiples =
      3 * decades <= tick_count + 1 ? std::vector{1.0, 2.0, 5.0} : std::vector{1.0};
  const int stride = static_cast<int>(std::max(1.0, round_step(decades / (tick_count + 1))));
  const bool readable = from_ >= -4 - slack && to_ <= 5 + slack;
  std::vector<std::pair<double, Tick>> candidates;
  for (int exponent = static_cast<int>(std::floor(from_ / stride)) * stride;
       exponent < to_ + stride; exponent += stride) {
    for (const double multiple : multiples) {
      const double decade = std::pow(10.0, exponent);
      candidates.push_back({exponent + std::log10(multiple),
                            {multiple * decade, readable ? plain_label(multiple * decade, decade)
                                                         : scientific(multiple, exponent)}});
    }
  }
  double floor = from_, ceiling = to_;
  for (const auto& [place, tick] : candidates) {
    if (place <= from_ + slack) floor = place;
    if (place >= to_ - slack && ceiling == to_) {
      ceiling = place;
      break;
    }
  }
  if (rounded && !axis.from) from_ = floor;
  if (rounded && !axis.to) to_ = ceiling;
  for (const auto& [place, tick] : candidates) {
    if (covers(tick.value)) ticks_.push_back(tick);
  }
}

bool Ruler::can_show(double value) const {
  constexpr double largest = 1e300;  // Any more, and a difference could overflow.
  return std::abs(value) <= largest && (!logarithmic_ || value > 0);
}

bool Ruler::covers(double value) const {
  return can_show(value) && fraction(value) >= -slack && fraction(value) <= 1 + slack;
}

double Ruler::fraction(double value) const {
  constexpr double far_outside = 100;
  if (std::isnan(value) || (logarithmic_ && value <= 0)) return 0;
  return std::clamp(((logarithmic_ ? std::log10(value) : value) - from_) / (to_ - from_),
                    -far_outside, far_outside);
}

double Ruler::widest_label() const {
  double widest = 0;
  for (const Tick& tick : ticks_) widest = std::max(widest, svg::text_width(tick.label));
  return widest;
}

}  // namespace bmh::chart
