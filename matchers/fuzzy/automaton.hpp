#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "bmh/core/pattern.hpp"
#include "bmh/matchers/fuzzy/lattice.hpp"

namespace bmh {

/// One reading of a fuzzy input letter.
struct GradedSymbol {
  Symbol symbol;
  Degree degree;
};

/// A finite automaton with graded initial states, transitions and final states. A word's degree is
/// the join, over paths that spell it, of the product along the path.
class FuzzyAutomaton {
 public:
  using State = std::uint32_t;
  using Label = std::uint32_t;

  /// No state is initial or final yet.
  FuzzyAutomaton(Lattice lattice, std::size_t states, std::size_t symbols);

  void set_initial(State state, Degree degree);
  void set_final(State state, Degree degree);
  /// A fuzzy set of symbols, which many transitions may share: the degree of each symbol.
  [[nodiscard]] Label add_label(const std::vector<Degree>& degrees);
  void add_transition(State from, Label label, State to);
  /// A transition that reads nothing.
  void add_empty_move(State from, Degree degree, State to);

  [[nodiscard]] Degree degree_of(SymbolView word) const;

 private:
  friend class FuzzyRun;

  struct Transition {
    Label label;
    State to;
  };
  struct GradedState {
    State state;
    Degree degree;
  };

  Lattice lattice_;
  std::vector<GradedState> initial_, final_;
  std::vector<std::vector<Transition>> transitions_;
  std::vector<std::vector<GradedState>> empty_moves_;
  /// By symbol, then by label.
  std::vector<std::vector<Degree>> labels_;
};

/// The best path to a state. Among equal degrees, that is one with the fewest steps of degree below
/// 1, and then the earliest start.
struct FuzzyPath {
  Degree degree;
  std::uint64_t flaws;
  std::uint64_t start;
};

/// An automaton's fuzzy set of present states, as it reads a text.
class FuzzyRun {
 public:
  /// Products never rise, so paths are dropped once they fall below `floor`.
  FuzzyRun(const FuzzyAutomaton& automaton, Degree floor);

  /// Forgets every path.
  void clear();
  /// Adds paths that begin here, at offset `start`.
  void begin_paths(std::uint64_t start);
  void read(Symbol letter);
  /// Reads a fuzzy set of letters: a transition takes the best of its readings.
  void read(std::span<const GradedSymbol> letter);
  /// The best path into a final state, if one is left.
  [[nodiscard]] std::optional<FuzzyPath> accepted();

 private:
  using State = FuzzyAutomaton::State;

  void follow(const std::vector<Degree>& by_label);
  void close();
  /// Replaces `best` with `path` and one more step, if that is better.
  bool extend(const FuzzyPath& path, Degree step, FuzzyPath& best) const;

  const FuzzyAutomaton& automaton_;
  Degree floor_;
  std::vector<FuzzyPath> paths_, next_;
  std::vector<Degree> blended_;
  State live_ = 0;  ///< No later state has a path.
  bool closed_ = true;
};

}  // namespace bmh
