#include "bmh/tools/benchmarks/harness/table.hpp"

#include <fmt/format.h>

#include <cmath>
#include <fstream>

#include "bmh/core/control.hpp"
#include "bmh/core/instruction_set.hpp"
#include "bmh/core/numbers.hpp"

namespace bmh::bench {
namespace {

std::string three_digits(double value) {
  return value >= 999.5 && value < 1e18 ? with_commas(Integer(std::round(value)))
                                        : fmt::format("{:.3g}", value);
}

/// `value` with the largest of `prefixes`, a factor of 1,000 apart, that leaves it at least 1.
std::string scaled(double value, const std::vector<std::string_view>& prefixes) {
  std::size_t prefix = 0;
  for (; value >= 999.5 && prefix + 1 < prefixes.size(); ++prefix) value /= 1000;
  return fmt::format("{} {}", three_digits(value), prefixes[prefix]);
}

std::string show(const Figure& figure) {
  switch (figure.kind) {
    case Figure::Kind::seconds:
      return scaled(figure.value * 1e9, {"ns", "µs", "ms", "s"});
    case Figure::Kind::rate:
      return scaled(figure.value, {"", "k ", "M ", "G "}) + figure.unit + "/s";
    case Figure::Kind::bytes:
      return scaled(figure.value, {"B", "kB", "MB", "GB"});
    case Figure::Kind::number:
      break;
  }
  return three_digits(figure.value) + (figure.unit.empty() ? "" : " ") + figure.unit;
}

std::optional<double> ratio_of(const Result& result) {
  if (!result.theirs) return std::nullopt;
  const double ratio = result.ours.value / result.theirs->value;
  return result.ours.kind == Figure::Kind::rate ? ratio : 1 / ratio;
}

std::string verdict(const Result& result) {
  if (!result.target) return {};
  const auto [bound, is_floor] = *result.target;
  const double value = ratio_of(result).value_or(result.ours.value);
  const Figure limit =
      result.theirs ? number(bound) : Figure{result.ours.kind, bound, result.ours.unit};
  return fmt::format("{} {}: {}", is_floor ? "≥" : "≤", show(limit),
                     (is_floor ? value >= bound : value <= bound) ? "met" : "**missed**");
}

}  // namespace

Figure seconds(double value) { return {Figure::Kind::seconds, value, {}}; }

Figure rate(double amount, std::string unit, double seconds) {
  return {Figure::Kind::rate, amount / seconds, std::move(unit)};
}

Figure bytes(double value) { return {Figure::Kind::bytes, value, {}}; }

Figure number(double value, std::string unit) {
  return {Figure::Kind::number, value, std::move(unit)};
}

std::string markdown_table(const std::vector<Result>& results) {
  std::string table =
      "| task | bmh | peer | its figure | ratio | target |\n|---|--:|---|--:|--:|---|\n";
  for (const Result& result : results) {
    const auto ratio = ratio_of(result);
    table += fmt::format("| {} | {} | {} | {} | {} | {} |\n", result.task, show(result.ours),
                         result.peer, result.theirs ? show(*result.theirs) : "",
                         ratio ? three_digits(*ratio) : "", verdict(result));
  }
  return table;
}

std::string describe_machine() {
  std::string processor = "an unknown processor";
  std::ifstream details("/proc/cpuinfo");
  for (std::string line; std::getline(details, line);) {
    if (line.starts_with("model name")) processor = trim(split<char>(line, ':').back());
  }
  return fmt::format("Measured on {} with {} cores and {}, compiled by {}.", processor,
                     Control().thread_count(), name_of(default_instruction_set()), BMH_COMPILER);
}

}  // namespace bmh::bench
