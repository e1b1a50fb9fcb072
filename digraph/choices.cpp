#include "bmh/digraph/choices.hpp"

#include <fmt/format.h>

#include "bmh/core/error.hpp"
#include "bmh/core/letters.hpp"

namespace bmh {
namespace {

template <class Choice>
Choice one_of(std::string_view name, std::string_view what, Choice first, Choice second) {
  if (name == name_of(first)) return first;
  if (name == name_of(second)) return second;
  throw InputError(fmt::format("there is no {} {}; use {} or {}", what, in_quotes(name),
                               name_of(first), name_of(second)));
}

}  // namespace

std::string_view name_of(Solver solver) { return solver == Solver::karp ? "karp" : "howard"; }
std::string_view name_of(Metric metric) {
  return metric == Metric::windows ? "windows" : "comparisons";
}
Solver parse_solver(std::string_view name) {
  return one_of(name, "solver", Solver::karp, Solver::howard);
}
Metric parse_metric(std::string_view name) {
  return one_of(name, "metric", Metric::comparisons, Metric::windows);
}

}  // namespace bmh
