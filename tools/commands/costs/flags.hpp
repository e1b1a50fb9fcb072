#pragma once

#include "bmh/analysis/analyze.hpp"
#include "bmh/core/io/output_file.hpp"
#include "bmh/tools/cli/inputs.hpp"

/// The groups of flags that the commands of this folder share.
namespace bmh::cli {

/// `--metric`.
class MetricChoice {
 public:
  void declare(Options& options);
  [[nodiscard]] Metric metric() const;

 private:
  std::optional<std::string> name_;
};

/// `--tolerance` and `--time-limit`.
class Effort {
 public:
  explicit Effort(SmoothedOptions defaults = {}) : defaults_(defaults) {}
  void declare(Options& options);
  [[nodiscard]] SmoothedOptions options() const;

 private:
  SmoothedOptions defaults_;
  std::optional<double> tolerance_, time_limit_;
};

/// `--certificate`.
class CertificateFile {
 public:
  void declare(Options& options);
  /// Opens the file, if one is wanted. A certificate holds one claim, so `claims` must then be 1.
  bool open(std::size_t claims);
  void write(std::string_view json);

 private:
  std::optional<std::string> path_;
  std::optional<OutputFile> file_;
};

/// What `analyze` and `compare` both take.
struct AnalysisFlags {
  explicit AnalysisFlags(const SmoothedOptions& defaults = AnalysisOptions().smoothed)
      : effort(defaults) {}
  void declare(Options& options);
  [[nodiscard]] AnalysisOptions options(const Subject& loaded) const;

  SubjectChoice subject;
  NoiseLevels levels;
  Effort effort;
  Execution execution;
};

}  // namespace bmh::cli
