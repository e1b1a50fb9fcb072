#include "bmh/tools/cli/plot.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "bmh/core/error.hpp"
#include "bmh/reports/table/table.hpp"

namespace bmh::cli {

void Plot::declare(Options& options, std::string_view subject) {
  options.value("--plot", "FILE", fmt::format("draw {} in FILE.svg", subject), path_);
}

void Plot::open() {
  if (!path_ || file_) return;
  if (std::filesystem::path(*path_).has_extension() && format_of_path(*path_) != Format::svg) {
    throw InputError(fmt::format("--plot draws SVG, which {} is not; end the name with .svg",
                                 in_quotes(*path_)));
  }
  file_.emplace(*path_);
}

void Plot::write(const chart::Figure& figure) {
  if (wanted()) write(chart::to_svg(figure));
}

void Plot::write(std::string_view svg) {
  open();
  if (!file_) return;
  file_->write(svg);
  file_->commit();
}

}  // namespace bmh::cli
