// Tables of costs and of similarities, and costs as typed. The first byte chooses which.
#include "bmh/matchers/approximate/letter_table.hpp"

#include "bmh/matchers/approximate/distance.hpp"
#include "bmh/matchers/fuzzy/search.hpp"
#include "tests/fuzz/fuzz.hpp"

namespace bmh::fuzz {
namespace {

LetterTable table_in(std::string_view bytes, TableKind kind) {
  const LetterTable table =
      read_letter_table(ByteSource(std::make_shared<const std::string>(bytes), "the table"), kind);
  for (const auto& [pair, value] : table) {
    require(value >= 0 && (kind == TableKind::costs || value <= 1), "numbers are in range");
    require(table.contains({pair.second, pair.first}), "every pair holds both ways");
  }
  return fold(table, Case::lower, Unit::code_point);
}

void try_costs(const EditCosts& costs) {
  const TextView first = U"aeé01", second = U"éa1b";
  require(align(first, second, EditMetric::levenshtein, costs).distance ==
              distance_matrix(first, second, EditMetric::levenshtein, costs).back().back(),
          "the alignment costs what the matrix ends with");
}

void try_similarities(const LetterTable& table) {
  const FuzzyMatcher matcher(U"ae0",
                             {.automaton = AutomatonKind::similarity, .similarities = table});
  FuzzySearch search(matcher, [](const FuzzyMatch& match) {
    require(match.membership >= 0 && match.membership <= 1, "a membership is a degree");
  });
  search.feed(TextView(U"aeé01ae0"));
  search.finish();
}

}  // namespace

void try_input(std::string_view bytes) {
  if (bytes.empty()) return;
  const char choice = bytes.front();
  bytes.remove_prefix(1);
  if (choice == 's') {
    try_similarities(table_in(bytes, TableKind::similarities));
  } else if (choice == 't') {
    EditCosts costs;
    parse_operation_costs(bytes, costs);
    try_costs(costs);
  } else {
    try_costs({.pairs = table_in(bytes, TableKind::costs)});
  }
}

}  // namespace bmh::fuzz
