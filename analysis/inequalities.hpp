#pragma once

#include <stdexcept>

#include "bmh/digraph/cost_machine.hpp"

/// The verifier's arithmetic. It is written for reading, and on purpose calls nothing in perturb/.
namespace bmh::inequalities {

/// A proof fails. The message says where.
struct Refuted : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// An automaton that charges for letters. docs/certificates.md defines the two kinds.
struct Automaton {
  /// By state, then by class of letters.
  std::vector<std::vector<CostMachine::Transition>> steps;
  /// The pattern's last m - 1 letters, backwards, if charges look ahead.
  Symbols sought;

  [[nodiscard]] static Automaton machine(const CostMachine& machine);
  [[nodiscard]] static Automaton heads(const Pattern& pattern);
};

/// sign * (cost - rate) + h[to] <= h[from], on every transition.
void check_potentials(const Automaton& automaton, int sign, const Rational& rate,
                      const std::vector<Rational>& h);

/// lower * |word| + bias <= c_word + M_word bias.
void check_lower(const Automaton& automaton, const Pattern& pattern, const Rational& p,
                 const Rational& lower, const Symbols& word, const std::vector<Rational>& bias,
                 const Control& control);

/// c_u + M_u h[v] <= upper + h[w], for each word w and letter a. `h` is `[word * states + state]`.
void check_upper(const Automaton& automaton, const Pattern& pattern, const Rational& p,
                 const Rational& upper, const std::vector<Symbols>& words,
                 const std::vector<Rational>& h, const Control& control);

/// A belief, its value, and for each letter the weights of the points into which the next belief
/// splits.
struct BeliefPoint {
  std::vector<Rational> belief;
  Rational value;
  std::vector<std::vector<std::pair<std::size_t, Rational>>> splits;
};

/// From each point, each letter's charge and the values of its split are at most upper + the
/// point's value.
void check_upper(const Automaton& automaton, const Pattern& pattern, const Rational& p,
                 const Rational& upper, const std::vector<BeliefPoint>& points,
                 const Control& control);

}  // namespace bmh::inequalities
