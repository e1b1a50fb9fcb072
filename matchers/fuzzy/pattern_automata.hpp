#pragma once

#include "bmh/matchers/approximate/costs.hpp"
#include "bmh/matchers/fuzzy/automaton.hpp"

/// Fuzzy automata for one pattern. They read the symbols of `classes`, a pattern that has every
/// letter that they must tell apart.
namespace bmh {

/// A value for each kind of edit.
template <class Value>
struct ByEdit {
  Value substitution;
  /// A letter that only the text has.
  Value insertion;
  /// A letter that only the pattern has.
  Value deletion;
};

/// States 0 to m. A matching letter advances with degree 1, and a substitution with its degree; an
/// insertion stays, and a deletion is an empty move. After Reina, González de Mendívil and
/// Garitagoitia.
[[nodiscard]] FuzzyAutomaton edit_automaton(TextView pattern, const Pattern& classes,
                                            const Lattice& lattice, const ByEdit<Degree>& degrees);

/// The Knuth-Morris-Pratt automaton, in which a letter also counts as any other to the degree of
/// their similarity. After Andrejková, Almarimi and Mahmoud.
///
/// `table` goes by the pattern's letter and then the text's; other unequal pairs have `otherwise`.
/// Transitions to state 0 are left out, because a search begins a path there at every letter.
[[nodiscard]] FuzzyAutomaton similarity_automaton(TextView pattern, const Pattern& classes,
                                                  const Lattice& lattice, const LetterTable& table,
                                                  Degree otherwise);

}  // namespace bmh
