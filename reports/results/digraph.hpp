#pragma once

#include "bmh/analysis/solved_digraph.hpp"
#include "bmh/reports/table/table.hpp"

namespace bmh {

/// A node's letters with each head in brackets: "[b]a[a]".
[[nodiscard]] std::string marked_text(const PerformanceDigraph::Node& node);

/// The digraph as one row. Only JSON shows the nodes, the arcs and the cycle, so they are optional.
[[nodiscard]] Row digraph_row(const SolvedDigraph& solved, bool nested);

/// One arc, with both its ends spelt out.
[[nodiscard]] Row arc_row(const SolvedDigraph& solved, const Arc& arc);

/// The critical cycle, then the nodes: with a table of arcs if they are few, or else with lists.
[[nodiscard]] std::string digraph_text(const SolvedDigraph& solved);

}  // namespace bmh
