#pragma once

#include "bmh/core/io/output_file.hpp"
#include "bmh/reports/charts/chart.hpp"
#include "bmh/tools/cli/command.hpp"

namespace bmh::cli {

/// `--plot FILE.svg`.
class Plot {
 public:
  /// `subject` ends the help line "draw ...": "the histogram".
  void declare(Options& options, std::string_view subject);

  [[nodiscard]] bool wanted() const { return path_.has_value(); }

  /// Checks the name and opens the file, if one is wanted. Call it before long work, so that a
  /// mistake shows at once.
  void open();

  /// Each writes the file whole or not at all, and does nothing if none is wanted.
  void write(const chart::Figure& figure);
  void write(std::string_view svg);

 private:
  std::optional<std::string> path_;
  std::optional<OutputFile> file_;
};

}  // namespace bmh::cli
