#pragma once

#include <map>
#include <optional>
#include <vector>

#include "bmh/analysis/census/question.hpp"

namespace bmh {

/// A pattern that a census may show. It shows the least, so the order of work does not matter.
struct Example {
  /// From the question's `around`; 0 if it has none.
  std::uint32_t distance = 0;
  Ranks ranks;

  friend auto operator<=>(const Example&, const Example&) = default;
};

/// Patterns that have something in common.
struct PatternGroup {
  static constexpr std::size_t most_examples = 5;

  Integer patterns, weight;
  /// The least few, in order.
  std::vector<Example> examples;

  void add(const PatternGroup& more);
  void offer(const Example& example);
  friend bool operator==(const PatternGroup&, const PatternGroup&) = default;
};

/// The counts from any part of a census. Adding tallies is commutative and associative.
struct CensusTally {
  /// The ends of a proved interval; equal, except for a gamma_p that stayed open.
  using Value = std::pair<Rational, Rational>;

  struct Bin {
    PatternGroup group;
    /// Nothing if the patterns differ in it, which only those of one gamma_p can.
    std::optional<Rational> gamma0;

    friend bool operator==(const Bin&, const Bin&) = default;
  };

  std::map<Value, Bin> bins;
  /// The renaming classes solved, or the patterns drawn.
  std::uint64_t cases = 0;
  /// Those of them whose gamma0 took a cycle solver.
  std::uint64_t solved_in_full = 0;
  /// Patterns in whose digraph no loop attains gamma0.
  PatternGroup loop_counterexamples;
  /// Patterns whose worst text under noise is no worst text without it.
  PatternGroup changed_text;
  /// The most nodes in BMH's digraph, or the most states in another matcher's cost machine.
  std::uint64_t most_nodes = 0;
  Example largest;

  /// Throws `LimitError` past `limits::census_values` bins.
  void add(const Value& value, const Bin& bin);
  void add(const CensusTally& more);
  void offer_largest(std::uint64_t nodes, const Example& example);
  /// The patterns of all bins.
  [[nodiscard]] PatternGroup total() const;
  friend bool operator==(const CensusTally&, const CensusTally&) = default;
};

}  // namespace bmh
