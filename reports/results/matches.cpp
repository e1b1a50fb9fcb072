#include "bmh/reports/results/matches.hpp"

#include <fmt/format.h>

#include <cstdlib>

#include "bmh/reports/table/prose.hpp"

namespace bmh {
namespace {

/// Twelve digits hide the rounding of a product, so that 0.1 times 0.1 shows as 0.01.
double rounded(Degree degree) {
  return std::strtod(fmt::format("{:.12g}", degree).c_str(), nullptr);
}

}  // namespace

Row match_row(Row row, const Match& match) {
  row.add("start", match.start).add("end", match.end).add("distance", match.distance);
  return row;
}

Row search_stats_row(Row row, const SearchStats& stats, bool exact) {
  const auto if_exact = [&](std::uint64_t count) {
    return exact ? std::optional(count) : std::nullopt;
  };
  row.add("letters", stats.letters).add("occurrences", stats.occurrences);
  row.add("comparisons", if_exact(stats.comparisons)).add("windows", if_exact(stats.windows));
  return row;
}

Row fuzzy_row(Row row, const FuzzyMatch& match, Scope scope, Unit unit) {
  row.add("start", match.start).add("end", match.end);
  row.add("membership", rounded(match.membership))
      .add("non_membership", rounded(match.non_membership));
  if (scope != Scope::substrings) row.add("text", shown_letters(match.text, unit));
  return row;
}

Row suggestion_row(const Suggestion& suggestion, Unit unit) {
  return Row()
      .add("word", shown_letters(suggestion.word, unit))
      .add("distance", suggestion.distance)
      .add("count", suggestion.count);
}

Row index_stats_row(Row row, const IndexStats& stats) {
  row.add("suffixes", stats.suffixes).add("suffixes_discarded", stats.discarded);
  row.add("letters_compared", stats.letters_compared).add("occurrences", stats.occurrences);
  return row;
}

std::string describe(const IndexStats& stats) {
  return fmt::format("{}; {} of {} suffixes discarded; {} compared\n",
                     prose::counted(stats.occurrences, "occurrence"), with_commas(stats.discarded),
                     with_commas(stats.suffixes), prose::counted(stats.letters_compared, "letter"));
}

std::string shown_letters(TextView letters, Unit unit) {
  return unit == Unit::byte ? printable(to_bytes(letters, unit)) : to_utf8(letters);
}

}  // namespace bmh
