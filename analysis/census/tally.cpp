#include "bmh/analysis/census/tally.hpp"

#include <algorithm>

#include "bmh/analysis/census/limits.hpp"

namespace bmh {

void PatternGroup::add(const PatternGroup& more) {
  patterns += more.patterns;
  weight += more.weight;
  for (const Example& example : more.examples) offer(example);
}

void PatternGroup::offer(const Example& example) {
  if (examples.size() == most_examples && example >= examples.back()) return;
  const auto place = std::ranges::lower_bound(examples, example);
  if (place != examples.end() && *place == example) return;
  examples.insert(place, example);
  if (examples.size() > most_examples) examples.pop_back();
}

void CensusTally::add(const Value& value, const Bin& bin) {
  const auto [entry, is_new] = bins.try_emplace(value, bin);
  if (is_new) {
    limits::require(bins.size(), limits::census_values, "distinct values in a census",
                    "lower --length or --sample");
    return;
  }
  entry->second.group.add(bin.group);
  if (entry->second.gamma0 != bin.gamma0) entry->second.gamma0.reset();
}

void CensusTally::add(const CensusTally& more) {
  for (const auto& [value, bin] : more.bins) add(value, bin);
  cases += more.cases;
  solved_in_full += more.solved_in_full;
  loop_counterexamples.add(more.loop_counterexamples);
  changed_text.add(more.changed_text);
  offer_largest(more.most_nodes, more.largest);
}

void CensusTally::offer_largest(std::uint64_t nodes, const Example& example) {
  if (nodes > most_nodes || (nodes == most_nodes && example < largest)) {
    most_nodes = nodes;
    largest = example;
  }
}

PatternGroup CensusTally::total() const {
  PatternGroup all;
  for (const auto& [value, bin] : bins) all.add(bin.group);
  return all;
}

}  // namespace bmh
