#pragma once

#include "bmh/digraph/cost_graph.hpp"
#include "bmh/matchers/exact/matcher.hpp"

namespace bmh {

/// A minimal deterministic automaton that reads a text and emits what a matcher spends on it.
///
/// State 0 is the start. States are numbered breadth first, trying classes in order; stored
/// certificates rely on that.
class CostMachine {
 public:
  using State = std::uint32_t;
  struct Transition {
    State next;
    std::uint32_t cost;
  };

  /// With `depth` the machine is right only for windows that match at most that many letters.
  /// Throws `LimitError` past `limits::machine_transitions`.
  explicit CostMachine(const ExactMatcher& matcher, Metric metric = Metric::comparisons,
                       const Control& control = {}, std::optional<std::size_t> depth = {});

  [[nodiscard]] std::size_t size() const { return transitions_.size() / classes_; }
  [[nodiscard]] std::size_t classes() const { return classes_; }
  [[nodiscard]] const Transition& step(State state, Symbol letter) const {
    return transitions_[state * classes_ + letter];
  }

  /// A text shorter than this costs nothing.
  [[nodiscard]] std::size_t shortest_text() const { return shortest_text_; }
  /// The machine overcharges for this many letters at a text's end, by `refund` each.
  [[nodiscard]] std::size_t refunded_letters() const { return refunds_.size(); }
  /// `remaining` counts the letter about to be read.
  [[nodiscard]] std::uint32_t refund(State state, std::uint64_t remaining) const {
    return remaining > refunds_.size() ? 0 : refunds_[remaining - 1][state];
  }

  /// What the real matcher spends on a whole text.
  [[nodiscard]] std::uint64_t total(SymbolView text) const;
  /// The cost per letter on `prefix`, then `word` for ever.
  [[nodiscard]] Rational rate(SymbolView prefix, SymbolView word) const;
  /// Arc `state * classes() + letter` is that transition, with the sign of the extreme.
  [[nodiscard]] CostGraph graph(Extreme extreme) const;

 private:
  void minimise(const Control& control);

  std::size_t classes_, shortest_text_;
  std::vector<Transition> transitions_;
  std::vector<std::vector<std::uint32_t>> refunds_;
};

}  // namespace bmh
