#include "bmh/tools/cli/output.hpp"

#include <fmt/format.h>

#include "bmh/core/error.hpp"
#include "bmh/tools/cli/terminal.hpp"

namespace bmh::cli {

void Output::declare(Options& options) {
  if (formats_.size() > 1) {
    std::vector<std::string> names;
    names.reserve(formats_.size());
    for (const Format format : formats_) names.emplace_back(name_of(format));
    options
        .value("--format", "F",
               fmt::format("{}; by default the extension of -o decides", fmt::join(names, ", ")),
               format_)
        .suggestions = names;
  }
  options.value("-o,--output", "FILE", "write to FILE, whole or not at all", path_);
}

Format Output::format() const {
  if (format_) return parse_format(*format_, formats_);
  if (path_ && formats_.size() > 1 && path_->ends_with(".tsv"))
    throw InputError("there is no TSV format; end the name with .csv, or give --format");
  const auto implied = path_ && formats_.size() > 1 ? format_of_path(*path_) : std::nullopt;
  return implied ? parse_format(name_of(*implied), formats_) : formats_.front();
}

void Output::open() {
  if (file_) return;
  static_cast<void>(format());
  file_.emplace(path_.value_or("-"));
}

void Output::write(const Report& report) { write(render(report, format())); }

void Output::write(std::string_view rendered) {
  clear_progress();
  append(rendered);
  commit();
}

void Output::append(std::string_view bytes) {
  open();
  file_->write(bytes);
}

TableWriter Output::table(std::string command, const Row& shape) {
  open();
  return {format(), std::move(command), shape, [this](std::string_view bytes) { append(bytes); }};
}

void Output::commit() {
  open();
  clear_progress();
  file_->commit();
}

}  // namespace bmh::cli
