#include "bmh/reports/results/worst.hpp"

#include <fmt/format.h>

#include "bmh/reports/results/subject.hpp"
#include "bmh/reports/table/prose.hpp"

namespace bmh {

Report worst_report(const Pattern& pattern, const MatcherKind& matcher, Metric metric,
                    const WorstCase& extremes, const std::optional<WorstText>& finite) {
  const auto& [worst, best, solver, is_loop] = extremes;
  Row row = subject_row(pattern, matcher);
  row.add("gamma0", worst.rate).add("prefix", worst.prefix).add("word", worst.word);
  row.add("best", best.rate).add("best_prefix", best.prefix).add("best_word", best.word);
  row.add("solver", name_of(solver)).add("is_loop", is_loop).add("metric", name_of(metric));
  std::string text =
      fmt::format("{}: {} per letter\n", subject_name(pattern, matcher), name_of(metric));
  text += prose::columns(
      {{"worst (gamma0)", prose::exact(worst.rate),
        "on " + prose::endless(worst.prefix, worst.word)},
       {"best", prose::exact(best.rate), "on " + prose::endless(best.prefix, best.word)}});
  const std::string_view cycle = !is_loop   ? "the cost machine"
                                 : *is_loop ? "the digraph; the critical cycle is a loop"
                                            : "the digraph; no loop is critical";
  text += fmt::format("  Exact, by {}'s algorithm on {}.\n",
                      solver == Solver::karp ? "Karp" : "Howard", cycle);
  if (finite) {
    row.add("length", finite->text.size())
        .add("worst_total", finite->total)
        .add("text", finite->text);
    text += fmt::format("  The worst text of {} costs {}:\n  {}\n",
                        prose::counted(finite->text.size(), "letter"), with_commas(finite->total),
                        printable(to_utf8(finite->text)));
  }
  return {"worst", {std::move(row)}, {}, std::move(text)};
}

}  // namespace bmh
