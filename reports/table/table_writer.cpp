#include "bmh/reports/table/table_writer.hpp"

#include <fmt/format.h>

#include "bmh/reports/table/escape.hpp"
#include "bmh/reports/table/json.hpp"
#include "bmh/reports/table/prose.hpp"

namespace bmh {
namespace {

constexpr int schema_version = 1;
constexpr std::size_t rows_that_set_widths = 1000;

std::string escaped(std::string_view text, Format format) {
  switch (format) {
    case Format::csv:
      return escape::csv(text);
    case Format::markdown:
      return escape::markdown(text);
    case Format::latex:
      return escape::latex(text);
    case Format::html:
      return escape::xml(text);
    default:
      return printable(text);
  }
}

/// CSV keeps every digit. The formats that people read shorten long numbers.
struct CellShower {
  Format format;

  std::string operator()(const std::string& text) const { return escaped(text, format); }
  std::string operator()(std::integral auto value) const { return fmt::to_string(value); }
  std::string operator()(double value) const {
    return format == Format::csv ? fmt::to_string(value) : prose::decimal(value);
  }
  std::string operator()(const Exact& number) const {
    return format == Format::csv ? number.value.get_str() : prose::number(number.value);
  }
  std::string operator()(std::monostate) const { return {}; }
  std::string operator()(const Row& /*nested*/) const { return {}; }
  std::string operator()(const std::vector<Cell>& /*nested*/) const { return {}; }
};

}  // namespace

TableWriter::TableWriter(Format format, std::string command, const Row& shape, Sink sink)
    : format_(format), command_(std::move(command)), sink_(std::move(sink)) {
  for (std::size_t index = 0; index < shape.fields().size(); ++index) {
    const auto& [name, cell] = shape.fields()[index];
    const bool words =
        std::holds_alternative<std::string>(cell.value) || std::holds_alternative<bool>(cell.value);
    if (!cell.is_nested()) columns_.push_back({index, name, !words});
  }
}

void TableWriter::begin() {
  if (format_ == Format::json) {
    sink_(
        fmt::format(R"({{"schema": {}, "command": "{}", "results": [)", schema_version, command_));
    return;
  }
  std::vector<std::string> headings, rules;
  std::string alignments;
  for (const Column& column : columns_) {
    headings.push_back(escaped(column.name, format_));
    rules.emplace_back(column.numeric ? "---:" : "---");
    alignments += column.numeric ? 'r' : 'l';
  }
  if (format_ == Format::html) {
    sink_(fmt::format("<table>\n<tr><th>{}</th></tr>\n", fmt::join(headings, "</th><th>")));
    return;
  }
  if (format_ == Format::latex) sink_("\\begin{tabular}{" + alignments + "}\n\\hline\n");
  write_line(headings);
  if (format_ == Format::latex) sink_("\\hline\n");
  if (format_ == Format::markdown) write_line(rules);
}

void TableWriter::write(const Row& row) {
  if (rows_++ == 0) begin();
  if (format_ == Format::json) {
    sink_((rows_ == 1 ? "\n  " : ",\n  ") + to_json(row));
    return;
  }
  std::vector<std::string> cells;
  cells.reserve(columns_.size());
  for (const Column& column : columns_) {
    cells.push_back(std::visit(CellShower{format_}, row.fields().at(column.field).cell.value));
  }
  write_line(cells);
}

void TableWriter::write_line(const std::vector<std::string>& cells) {
  switch (format_) {
    case Format::csv:
      sink_(fmt::format("{}\n", fmt::join(cells, ",")));
      break;
    case Format::markdown:
      sink_(fmt::format("| {} |\n", fmt::join(cells, " | ")));
      break;
    case Format::latex:
      sink_(fmt::format("{} \\\\\n", fmt::join(cells, " & ")));
      break;
    case Format::html:
      sink_(fmt::format("<tr><td>{}</td></tr>\n", fmt::join(cells, "</td><td>")));
      break;
    default:
      waiting_.push_back(cells);
      if (rows_ >= rows_that_set_widths) write_waiting();
  }
}

void TableWriter::write_waiting() {
  for (const auto& cells : waiting_) {
    for (std::size_t index = 0; index < cells.size(); ++index) {
      columns_[index].width = std::max(columns_[index].width, display_width(cells[index]));
    }
  }
  std::string line;
  for (const auto& cells : waiting_) {
    line.clear();
    for (std::size_t index = 0; index < cells.size(); ++index) {
      const std::size_t padding = columns_[index].width - display_width(cells[index]);
      const std::size_t before = columns_[index].numeric ? padding : 0;
      line.append(before, ' ').append(cells[index]).append(padding - before + 2, ' ');
    }
    line.resize(line.find_last_not_of(' ') + 1);
    sink_(line += '\n');
  }
  waiting_.clear();
}

void TableWriter::finish(const Row& beside) {
  if (rows_ == 0 && format_ != Format::text) begin();
  write_waiting();
  if (format_ == Format::latex) sink_("\\hline\n\\end{tabular}\n");
  if (format_ == Format::html) sink_("</table>\n");
  if (format_ == Format::json) {
    sink_(beside.fields().empty() ? "\n]}\n" : "\n], " + to_json(beside).substr(1) + '\n');
  }
}

std::string render(const Report& report, Format format) {
  if (format == Format::text && !report.text.empty()) return report.text;
  std::string rendered;
  const Row no_columns;
  TableWriter writer(format, report.command,
                     report.results.empty() ? no_columns : report.results.front(),
                     [&](std::string_view bytes) { rendered += bytes; });
  for (const Row& row : report.results) writer.write(row);
  writer.finish(report.beside);
  return rendered;
}

std::string text_table(std::vector<Row> rows) {
  return render({.results = std::move(rows)}, Format::text);
}

}  // namespace bmh
