#include "bmh/reports/results/digraph.hpp"

#include <fmt/format.h>

#include "bmh/reports/charts/svg.hpp"
#include "bmh/reports/results/subject.hpp"
#include "bmh/reports/table/prose.hpp"

namespace bmh {
namespace {

constexpr std::size_t most_tabulated_nodes = 20;

std::string cycle_text(const SolvedDigraph& solved) {
  std::int64_t cost = 0, length = 0;
  for (const Arc& arc : solved.digraph.graph.arcs) {
    if (!solved.is_critical(arc)) continue;
    cost += arc.cost;
    length += arc.length;
  }
  return prose::columns({{"critical cycle", fmt::format("{} -> {}, of cost {} and length {}",
                                                        fmt::join(solved.cycle, " -> "),
                                                        solved.cycle[0], cost, length)},
                         {"gamma0", prose::exact(solved.gamma0)},
                         {"worst text", prose::endless({}, solved.word)}});
}

std::string arcs_text(const SolvedDigraph& solved) {
  const auto& nodes = solved.digraph.nodes;
  const bool tabulated = nodes.size() <= most_tabulated_nodes;
  std::vector<std::vector<std::string>> lines{{"node", "text", "cost"}};
  if (!tabulated) lines[0].emplace_back("arcs");
  for (Vertex node = 0; node < nodes.size(); ++node) {
    if (tabulated) lines[0].push_back(fmt::format("{:>2}", node));
    lines.push_back({fmt::format("{:>4}", node), marked_text(nodes[node]),
                     fmt::format("{:>4}", nodes[node].block.comparisons)});
    lines.back().resize(3 + (tabulated ? nodes.size() : 1), tabulated ? " ." : "");
  }
  for (const Arc& arc : solved.digraph.graph.arcs) {
    const std::string_view star = solved.is_critical(arc) ? "*" : "";
    std::vector<std::string>& line = lines[arc.from + 1];
    if (tabulated) {
      line[3 + arc.to] = fmt::format("{:>2}{}", arc.length, star);
    } else {
      line.back() += fmt::format("{}:{}{} ", arc.to, arc.length, star);
    }
  }
  return fmt::format("Heads are in brackets. {}; * marks the critical cycle.\n\n{}",
                     tabulated ? "An entry is the length of the arc from its row to its column"
                               : "An arc is written target:length",
                     prose::columns(lines));
}

}  // namespace

std::string marked_text(const PerformanceDigraph::Node& node) {
  std::string marked;
  auto head = node.heads.begin();
  for (std::size_t offset = 0; offset < node.text.size(); ++offset) {
    const std::string letter = svg::visible({&node.text[offset], 1});
    // The last letter is a head, so there is always one more.
    marked += offset == *head ? '[' + letter + ']' : letter;
    if (offset == *head) ++head;
  }
  return marked;
}

Row digraph_row(const SolvedDigraph& solved, bool nested) {
  Row row = subject_row(solved.pattern, horspool());
  row.add("node_count", solved.node_count)
      .add("arc_count", solved.digraph.graph.arcs.size())
      .add("gamma0", solved.gamma0)
      .add("word", solved.word);
  if (!nested) return row;
  std::vector<Row> nodes(solved.digraph.nodes.size()), arcs;
  for (Vertex index = 0; index < nodes.size(); ++index) {
    const auto& [block, text, heads] = solved.digraph.nodes[index];
    nodes[index].add("text", text).add_list("heads", heads).add("cost", block.comparisons);
  }
  arcs.reserve(solved.digraph.graph.arcs.size());
  for (const Arc& arc : solved.digraph.graph.arcs) {
    arcs.emplace_back()
        .add("from", arc.from)
        .add("to", arc.to)
        .add("length", arc.length)
        .add("overlap", solved.overlap(arc));
  }
  row.add("nodes", std::move(nodes)).add("arcs", std::move(arcs)).add_list("cycle", solved.cycle);
  return row;
}

Row arc_row(const SolvedDigraph& solved, const Arc& arc) {
  return subject_row(solved.pattern, horspool())
      .add("from", arc.from)
      .add("to", arc.to)
      .add("from_text", marked_text(solved.digraph.nodes[arc.from]))
      .add("to_text", marked_text(solved.digraph.nodes[arc.to]))
      .add("cost", arc.cost)
      .add("length", arc.length)
      .add("overlap", solved.overlap(arc))
      .add("critical", solved.is_critical(arc));
}

std::string digraph_text(const SolvedDigraph& solved) {
  return fmt::format("The performance digraph of {} has {} and {}.\n\n{}\n{}",
                     subject_name(solved.pattern), prose::counted(solved.node_count, "node"),
                     prose::counted(solved.digraph.graph.arcs.size(), "arc"), cycle_text(solved),
                     arcs_text(solved));
}

}  // namespace bmh
