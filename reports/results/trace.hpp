#pragma once

#include "bmh/analysis/trace.hpp"
#include "bmh/reports/table/table.hpp"

namespace bmh {

/// A row for each window. Its prose is the matcher's tables, then the windows under the text.
[[nodiscard]] Report trace_report(const Trace& trace);

[[nodiscard]] Row window_row(const Window& window);

/// The matcher's tables as `name`, `keys` and `values`.
[[nodiscard]] std::vector<Row> matcher_table_rows(const Trace& trace);

/// One character for each letter of the window: `=` equal, `x` different, `.` known, or a space.
[[nodiscard]] std::string finding_marks(const TracedWindow& window);

/// "10 comparisons in 6 windows, 0 occurrences".
[[nodiscard]] std::string trace_totals(const Trace& trace);

/// The windows under the text, as SVG: as many of the first as fit a page.
[[nodiscard]] std::string trace_svg(const Trace& trace);

}  // namespace bmh
