#include "bmh/reports/results/trace.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "bmh/reports/charts/svg.hpp"
#include "bmh/reports/results/subject.hpp"
#include "bmh/reports/table/prose.hpp"

namespace bmh {
namespace {

std::string tables_text(const Trace& trace) {
  std::string text;
  std::vector<std::vector<std::string>> lines;
  const std::vector<Text>* keys = nullptr;
  // Tables with the same keys share one heading.
  for (const MatcherTable& table : trace.tables) {
    if (keys == nullptr || *keys != table.keys) {
      if (keys != nullptr) text += prose::columns(lines) + '\n';
      lines = {{""}};
      for (const Text& key : table.keys) lines.back().push_back(svg::visible(key));
    }
    keys = &table.keys;
    lines.push_back({printable(table.name)});
    for (const std::int64_t value : table.values) lines.back().push_back(std::to_string(value));
  }
  return keys == nullptr ? "  It needs no table.\n" : text + prose::columns(lines);
}

/// Draws windows under the text, each letter in a cell of the same width.
class Board {
 public:
  explicit Board(const Trace& trace) : trace_(trace) {
    for (const Letter letter : trace.text + trace.pattern.letters()) {
      cell_ = std::max(cell_, display_width(svg::visible({&letter, 1})) + 1);
    }
  }

  /// As many boards as it takes to keep the lines short.
  [[nodiscard]] std::string draw() const {
    constexpr std::size_t columns = 72;
    const std::size_t m = trace_.pattern.size(), span = std::max(columns / cell_, m + m / 2);
    std::string text;
    for (std::span rest(trace_.windows); !rest.empty();) {
      const std::size_t from = rest.front().window.start;
      const auto count = static_cast<std::size_t>(
          std::ranges::find_if(
              rest, [&](const TracedWindow& next) { return next.window.start + m > from + span; }) -
          rest.begin());
      text += '\n' + draw(rest.first(count), from, TextView(trace_.text).substr(from, span));
      rest = rest.subspan(count);
    }
    return text;
  }

 private:
  [[nodiscard]] std::string cells(TextView letters, std::size_t indent = 0) const {
    std::string line(indent * cell_, ' ');
    for (const Letter letter : letters) {
      const std::string shown = svg::visible({&letter, 1});
      line += shown + std::string(cell_ - display_width(shown), ' ');
    }
    return line;
  }

  [[nodiscard]] std::string ruler(std::size_t from, std::size_t letters) const {
    std::string line;
    for (std::size_t offset = from; offset < from + letters; ++offset) {
      const std::size_t column = (offset - from) * cell_;
      if (offset % 5 != 0 || (column > 0 && line.size() >= column)) continue;
      line.resize(column, ' ');
      line += std::to_string(offset);
    }
    return line;
  }

  [[nodiscard]] std::string draw(std::span<const TracedWindow> windows, std::size_t from,
                                 TextView letters) const {
    std::vector<std::vector<std::string>> lines{{"", "", "", ruler(from, letters.size())},
                                                {"start", "cost", "shift", cells(letters)}};
    for (const TracedWindow& traced : windows) {
      const Window& window = traced.window;
      lines.push_back(
          {fmt::format("{:>5}", window.start), fmt::format("{:>4}", window.comparisons),
           fmt::format("{:>5}", window.shift),
           cells(trace_.pattern.letters(), window.start - from) + (window.match ? " match" : "")});
      std::string marks((window.start - from) * cell_, ' ');
      for (const char mark : finding_marks(traced)) marks += fmt::format("{:<{}}", mark, cell_);
      lines.push_back({"", "", "", marks});
    }
    return prose::columns(lines);
  }

  const Trace& trace_;
  std::size_t cell_ = 2;
};

std::string trace_text(const Trace& trace) {
  const bool remembers = std::ranges::any_of(
      trace.windows, [](const TracedWindow& traced) { return traced.window.known > 0; });
  const std::string key = trace.matcher == "bndm"
                              ? "= still a factor of the pattern, x no longer one"
                              : "= equal, x different";
  return fmt::format("{} for {}, over {}\n\n{}\n", trace.matcher,
                     prose::excerpt(trace.pattern.letters()),
                     prose::alphabet(trace.pattern.alphabet()), tables_text(trace)) +
         (trace.windows.empty()
              ? "The text is shorter than the pattern.\n"
              : fmt::format("Each window is read from the {}: {}{}.\n",
                            trace.reads_backwards ? "right" : "left", key,
                            remembers ? ", . known from the window before" : "")) +
         Board(trace).draw() + '\n' + trace_totals(trace) + ".\n";
}

}  // namespace

std::string finding_marks(const TracedWindow& window) {
  constexpr std::string_view by_finding = " .=x";
  std::string marks;
  for (const Finding finding : window.findings) marks += by_finding[static_cast<int>(finding)];
  return marks;
}

std::string trace_totals(const Trace& trace) {
  return fmt::format("{} in {} on {}; {}", prose::counted(trace.stats.comparisons, "comparison"),
                     prose::counted(trace.stats.windows, "window"),
                     prose::counted(trace.stats.letters, "letter"),
                     prose::counted(trace.stats.occurrences, "occurrence"));
}

std::vector<Row> matcher_table_rows(const Trace& trace) {
  std::vector<Row> rows;
  rows.reserve(trace.tables.size());
  for (const MatcherTable& table : trace.tables) {
    rows.push_back(Row()
                       .add("name", table.name)
                       .add_list("keys", table.keys)
                       .add_list("values", table.values));
  }
  return rows;
}

Report trace_report(const Trace& trace) {
  Report report{"trace", {}, {}, trace_text(trace)};
  for (const auto& [window, findings] : trace.windows) report.results.push_back(window_row(window));
  report.beside.add("tables", matcher_table_rows(trace))
      .add("summary", subject_row(trace.pattern, exact_matcher(trace.matcher))
                          .add("letters", trace.stats.letters)
                          .add("occurrences", trace.stats.occurrences)
                          .add("comparisons", trace.stats.comparisons)
                          .add("windows", trace.stats.windows));
  return report;
}

Row window_row(const Window& window) {
  return Row()
      .add("start", window.start)
      .add("comparisons", window.comparisons)
      .add("shift", window.shift)
      .add("match", window.match);
}

}  // namespace bmh
