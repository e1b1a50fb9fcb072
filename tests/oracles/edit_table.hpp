#pragma once

#include <algorithm>
#include <ostream>
#include <vector>

#include "bmh/core/random.hpp"
#include "bmh/matchers/approximate/costs.hpp"
#include "bmh/matchers/approximate/matcher.hpp"

namespace bmh {

inline std::ostream& operator<<(std::ostream& out, const Match& match) {
  return out << '[' << match.start << ", " << match.end << ") at " << match.distance;
}

}  // namespace bmh

namespace bmh::test {

/// The textbook table. `cost(from, to)` prices one column of an alignment; either may be `gap`.
template <class Price>
auto naive_table(TextView first, TextView second, const Price& cost, bool free_start = false) {
  using Number = decltype(cost(gap, gap));
  std::vector table(first.size() + 1, std::vector<Number>(second.size() + 1));
  for (std::size_t column = 1; column <= second.size() && !free_start; ++column) {
    table[0][column] = table[0][column - 1] + cost(gap, second[column - 1]);
  }
  for (std::size_t row = 1; row <= first.size(); ++row) {
    table[row][0] = table[row - 1][0] + cost(first[row - 1], gap);
    for (std::size_t column = 1; column <= second.size(); ++column) {
      table[row][column] =
          std::min<Number>({table[row - 1][column - 1] + cost(first[row - 1], second[column - 1]),
                            table[row - 1][column] + cost(first[row - 1], gap),
                            table[row][column - 1] + cost(gap, second[column - 1])});
    }
  }
  return table;
}

inline std::uint32_t unit_cost(Letter from, Letter to) { return from == to ? 0 : 1; }

inline std::uint32_t naive_distance(TextView first, TextView second) {
  return naive_table(first, second, unit_cost).back().back();
}

/// At each end, the least distance from `pattern` to a substring that ends there.
inline std::vector<std::uint32_t> naive_end_distances(TextView pattern, TextView text) {
  return naive_table(pattern, text, unit_cost, true).back();
}

inline Text reversed(TextView letters) { return {letters.rbegin(), letters.rend()}; }

/// Every match, with its start found by measuring each substring that is not too long to be one.
inline std::vector<Match> naive_matches(TextView pattern, TextView text, std::uint64_t max_edits) {
  std::vector<Match> matches;
  const auto distances = naive_end_distances(pattern, text);
  for (std::size_t end = 0; end <= text.size(); ++end) {
    if (distances[end] > max_edits) continue;
    std::size_t length = std::min(end, pattern.size() + distances[end]);
    const auto by_length =
        naive_table(reversed(pattern), reversed(text.substr(end - length, length)), unit_cost)
            .back();
    while (by_length[length] != distances[end]) --length;
    matches.push_back({end - length, end, distances[end]});
  }
  return matches;
}

/// `word` after some random insertions, deletions and substitutions.
inline Text edited(Random& random, Text word, TextView letters, std::size_t edits) {
  while (edits-- > 0) {
    const std::size_t at = random.below(word.size() + 1), kind = random.below(3);
    word.replace(at, kind == 0 ? 0 : 1, kind == 1 ? 0 : 1, letters[random.below(letters.size())]);
  }
  return word;
}

}  // namespace bmh::test
