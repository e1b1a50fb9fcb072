#include "bmh/core/io/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "bmh/core/error.hpp"
#include "bmh/core/limits.hpp"

namespace bmh {
namespace {

/// Removes one cell from the front of `text`, leaving the delimiter or line end after it.
Text take_cell(TextView& text, Letter delimiter) {
  const Text ends{delimiter, U'\n'};
  const std::size_t open = text.find_first_not_of(U' ');
  if (open != TextView::npos && text[open] == U'"') {
    Text cell;
    for (std::size_t at = open + 1; at < text.size(); ++at) {
      if (text[at] == U'"' && text.substr(at + 1, 1) != U"\"") {
        const std::size_t end = std::min(text.find_first_not_of(U' ', at + 1), text.size());
        if (end < text.size() && ends.find(text[end]) == Text::npos) break;
        text.remove_prefix(end);
        return cell;
      }
      if (text[at] == U'"') ++at;
      cell += text[at];
    }
  }
  const TextView cell = text.substr(0, text.find_first_of(ends));
  text.remove_prefix(cell.size());
  return Text(trim(cell));
}

bool is_pattern_heading(Text cell) {
  fold(cell, Case::lower);
  return trim(cell) == U"pattern";
}

/// The `pattern` column, if a row near the top has that heading; rows above it are titles.
std::optional<std::vector<Text>> pattern_column(TextView text, Letter delimiter, bool alone) {
  constexpr std::size_t most_title_rows = 10;
  const auto rows = parse_sheet(text, delimiter);
  for (std::size_t top = 0; top < std::min(rows.size(), most_title_rows); ++top) {
    const auto& headings = rows[top].cells;
    const std::size_t column =
        std::ranges::find_if(headings, is_pattern_heading) - headings.begin();
    if (column == headings.size() || (headings.size() == 1) != alone) continue;
    // In a plain list of words "pattern" is a word like any other. A title has a space, or a gap
    // below.
    if (alone && top > 0 && rows[0].cells[0].find(U' ') == Text::npos &&
        rows[top].line == rows[top - 1].line + 1) {
      continue;
    }
    std::vector<Text> patterns;
    for (std::size_t row = top + 1; row < rows.size(); ++row) {
      const auto& cells = rows[row].cells;
      if (column < cells.size() && !cells[column].empty() && cells != headings) {
        patterns.push_back(cells[column]);
      }
    }
    return patterns;
  }
  return std::nullopt;
}

std::vector<Text> patterns_in(TextView text, const std::string& source) {
  for (const Letter delimiter : sheet_delimiters) {
    if (auto column = pattern_column(text, delimiter, false)) return std::move(*column);
  }
  if (auto column = pattern_column(text, U'\n', true)) return std::move(*column);
  std::vector<Text> patterns;
  for (auto& [line, cells] : parse_sheet(text, U'\n')) {
    if (cells.front().find(U'\t') != Text::npos) {
      throw InputError(
          fmt::format("line {} of {} has several columns; head the one to use "
                      "with 'pattern'",
                      line, source));
    }
    patterns.push_back(std::move(cells.front()));
  }
  return patterns;
}

}  // namespace

std::vector<SheetRow> parse_sheet(TextView text, Letter delimiter) {
  std::vector<SheetRow> rows;
  for (std::size_t line = 1; !text.empty();) {
    const TextView start = text;
    const TextView first_line = trim(text.substr(0, text.find(U'\n')));
    SheetRow row{line, {}};
    if (first_line.starts_with(U'#') || (line == 1 && first_line.starts_with(U"sep="))) {
      text.remove_prefix(std::min(text.find(U'\n'), text.size()));
    } else {
      row.cells.push_back(take_cell(text, delimiter));
      while (!text.empty() && text.front() != U'\n') {
        text.remove_prefix(1);
        row.cells.push_back(take_cell(text, delimiter));
      }
    }
    if (!text.empty()) text.remove_prefix(1);
    line += std::ranges::count(start.substr(0, start.size() - text.size()), U'\n');
    if (!std::ranges::all_of(row.cells, &Text::empty)) rows.push_back(std::move(row));
  }
  return rows;
}

std::vector<Text> read_pattern_list(TextReader reader) {
  std::vector<Text> patterns;
  for (TextRecord& record : read_records(reader, limits::list_letters)) {
    if (reader.format() == TextFormat::plain) {
      patterns = patterns_in(record.letters, reader.source_name());
    } else if (record.letters.empty()) {
      throw InputError(fmt::format("the record {} of {} is an empty pattern; remove it",
                                   in_quotes(record.name), reader.source_name()));
    } else {
      fold(record.letters, choose_case(record.letters, reader.format(), true));
      patterns.push_back(std::move(record.letters));
    }
  }
  if (patterns.empty()) {
    throw InputError(reader.source_name() + " holds no patterns; write one a line");
  }
  return patterns;
}

}  // namespace bmh
