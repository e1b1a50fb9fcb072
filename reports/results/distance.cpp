#include "bmh/reports/results/distance.hpp"

#include <fmt/format.h>

#include "bmh/reports/table/table_writer.hpp"

namespace bmh {
namespace {

/// The two rows, with a line between them that has | at each match and x at each substitution.
std::string drawn(const DistanceResult& result, const Alignment& alignment) {
  constexpr std::size_t line_columns = 72;
  const Text upper = alignment.first_row(result.first), lower = alignment.second_row(result.second);
  std::string text, above, marks, below;
  for (std::size_t at = 0; at < upper.size(); ++at) {
    const std::string top = printable(to_utf8({&upper[at], 1})),
                      bottom = printable(to_utf8({&lower[at], 1}));
    const std::size_t width = std::max({display_width(top), display_width(bottom), std::size_t{1}});
    const Edit edit = alignment.edits[at];
    above += top + std::string(width - display_width(top), ' ');
    below += bottom + std::string(width - display_width(bottom), ' ');
    marks += (edit == Edit::match          ? '|'
              : edit == Edit::substitution ? 'x'
                                           : ' ') +
             std::string(width - 1, ' ');
    if (marks.size() >= line_columns || at + 1 == upper.size()) {
      text += fmt::format("\n{}\n{}\n{}\n", above, marks.substr(0, marks.find_last_not_of(' ') + 1),
                          below);
      above = marks = below = "";
    }
  }
  return text;
}

/// A row and a column for each prefix, named by its last letter.
std::vector<Row> matrix_rows(const DistanceResult& result) {
  const auto name = [](TextView letters, std::size_t length) {
    return length == 0 ? "ε" : to_utf8(letters.substr(length - 1, 1));
  };
  std::vector<Row> rows(result.matrix.size());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    rows[row].add("", name(result.first, row));
    for (std::size_t column = 0; column <= result.second.size(); ++column) {
      rows[row].add(name(result.second, column), Cell{Exact{result.matrix[row][column]}});
    }
  }
  return rows;
}

Cell nested_matrix(const DistanceResult& result) {
  std::vector<Cell> rows;
  for (const auto& values : result.matrix) {
    std::vector<Cell> cells;
    cells.reserve(values.size());
    for (const Rational& value : values) cells.push_back({Exact{value}});
    rows.push_back({std::move(cells)});
  }
  return {std::move(rows)};
}

}  // namespace

Report distance_report(const DistanceResult& result, Format format) {
  Report report{"distance"};
  if (format == Format::text) {
    report.text = result.distance.get_str() + '\n';
    if (result.alignment) report.text += drawn(result, *result.alignment);
    if (!result.matrix.empty()) report.text += '\n' + text_table(matrix_rows(result));
  } else if (format != Format::json && !result.matrix.empty()) {
    report.results = matrix_rows(result);
  } else {
    Row& row = report.results.emplace_back()
                   .add("distance", result.distance)
                   .add("metric", name_of(result.metric));
    if (result.alignment) {
      row.add("aligned_a", result.alignment->first_row(result.first));
      row.add("aligned_b", result.alignment->second_row(result.second));
      row.add("cigar", result.alignment->cigar());
    }
    if (!result.matrix.empty()) row.add("matrix", nested_matrix(result));
  }
  return report;
}

}  // namespace bmh
