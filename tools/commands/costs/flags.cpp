#include "bmh/tools/commands/costs/flags.hpp"

#include <fmt/format.h>

#include "bmh/core/error.hpp"

namespace bmh::cli {

void MetricChoice::declare(Options& options) {
  options.value("--metric", "M", "what to count: comparisons (default) or windows", name_)
      .suggestions = {"comparisons", "windows"};
}

Metric MetricChoice::metric() const { return name_ ? parse_metric(*name_) : Metric::comparisons; }

void Effort::declare(Options& options) {
  options.amount(
      "--tolerance", "T",
      fmt::format("the relative gap between the bounds on gamma_p that is enough (default {})",
                  defaults_.tolerance),
      tolerance_);
  options.amount(
      "--time-limit", "S",
      fmt::format(
          "seconds for each gamma_p (default {}{}); the interval is valid however soon it stops",
          defaults_.time_limit,
          defaults_.overtime > 0
              ? fmt::format(", and up to {} more while the gap is above 0.1%", defaults_.overtime)
              : ""),
      time_limit_);
}

SmoothedOptions Effort::options() const {
  return {.tolerance = tolerance_.value_or(defaults_.tolerance),
          .time_limit = time_limit_.value_or(defaults_.time_limit),
          .overtime = time_limit_ ? 0 : defaults_.overtime};
}

void CertificateFile::declare(Options& options) {
  options.value("--certificate", "FILE", "write a proof that `bmh verify` checks", path_);
}

bool CertificateFile::open(std::size_t claims) {
  if (!path_) return false;
  if (claims > 1)
    throw InputError("--certificate takes one pattern and one p; run it once for each");
  file_.emplace(*path_);
  return true;
}

void CertificateFile::write(std::string_view json) {
  file_.value().write(json);
  file_.value().commit();
}

void AnalysisFlags::declare(Options& options) {
  subject.declare(options);
  levels.declare(options);
  subject.declare_text(options, "also search this text, and show the real cost");
  effort.declare(options);
  execution.declare(options);
  execution.declare_seed(options);
}

AnalysisOptions AnalysisFlags::options(const Subject& loaded) const {
  return {levels.values(), effort.options(), execution.seed(), loaded.text};
}

}  // namespace bmh::cli
