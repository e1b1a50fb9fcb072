#include <algorithm>
#include <limits>
#include <numeric>

#include "bmh/digraph/cost_graph.hpp"

namespace bmh {
namespace {

constexpr ArcIndex no_arc = std::numeric_limits<ArcIndex>::max();

/// Where a vertex's policy leads: a cycle's ratio in lowest terms, and the excess over that ratio
/// on the way there, times the denominator.
struct Outlook {
  std::int64_t cost = 0, length = 1;
  Int128 excess = 0;

  [[nodiscard]] Outlook before(const Arc& arc) const {
    return {cost, length, excess + Int128{length} * arc.cost - Int128{cost} * arc.length};
  }
  [[nodiscard]] bool below(const Outlook& other) const {
    if (cost == other.cost && length == other.length) return excess < other.excess;
    return Int128{cost} * other.length < Int128{other.cost} * length;
  }
};

std::vector<Outlook> evaluate(const CostGraph& graph, const std::vector<ArcIndex>& policy) {
  enum class Mark : std::uint8_t { fresh, on_path, done };
  std::vector<Mark> marks(graph.vertex_count, Mark::fresh);
  std::vector<Outlook> outlooks(graph.vertex_count);
  std::vector<Vertex> path;
  for (Vertex first = 0; first < graph.vertex_count; ++first) {
    if (policy[first] == no_arc) continue;
    Vertex vertex = first;
    for (path.clear(); marks[vertex] == Mark::fresh; vertex = graph.arcs[policy[vertex]].to) {
      marks[vertex] = Mark::on_path;
      path.push_back(vertex);
    }
    if (marks[vertex] == Mark::on_path) {
      // The cycle's least vertex has excess 0, so a cycle that survives a round keeps its values.
      // That is why the rounds end.
      const auto cycle = std::ranges::find(path, vertex);
      std::rotate(cycle, std::min_element(cycle, path.end()), path.end());
      std::int64_t cost = 0, length = 0;
      for (auto member = cycle; member != path.end(); ++member) {
        cost += graph.arcs[policy[*member]].cost;
        length += graph.arcs[policy[*member]].length;
      }
      const std::int64_t common = std::gcd(cost, length);
      outlooks[*cycle] = {cost / common, length / common, 0};
    }
    for (auto member = path.rbegin(); member != path.rend(); ++member) {
      const Arc& arc = graph.arcs[policy[*member]];
      outlooks[*member] = outlooks[arc.to].before(arc);
      marks[*member] = Mark::done;
    }
  }
  return outlooks;
}

}  // namespace

std::optional<CriticalCycle> howard(const CostGraph& graph, Vertex start, const Control& control) {
  const auto usable = without_dead_ends(graph, reachable_arcs(graph, start));
  if (usable.empty()) return std::nullopt;
  std::vector<ArcIndex> policy(graph.vertex_count, no_arc);
  for (const ArcIndex index : usable) {
    ArcIndex& choice = policy[graph.arcs[index].from];
    if (choice == no_arc || graph.arcs[index].cost > graph.arcs[choice].cost) choice = index;
  }
  for (bool improved = true; improved;) {
    control.check();
    improved = false;
    const std::vector<Outlook> outlooks = evaluate(graph, policy);
    std::vector<Outlook> best = outlooks;
    for (const ArcIndex index : usable) {
      const Arc& arc = graph.arcs[index];
      if (const Outlook offer = outlooks[arc.to].before(arc); best[arc.from].below(offer)) {
        best[arc.from] = offer;
        policy[arc.from] = index;
        improved = true;
      }
    }
  }
  return follow_to_cycle(graph, policy, start);
}

}  // namespace bmh
