#include "bmh/matchers/fuzzy/pattern_automata.hpp"

#include <map>

#include "bmh/matchers/exact/tables.hpp"

namespace bmh {
namespace {

using State = FuzzyAutomaton::State;
using Label = FuzzyAutomaton::Label;

FuzzyAutomaton from_first_to_last(std::size_t m, const Pattern& classes, const Lattice& lattice) {
  FuzzyAutomaton automaton(lattice, m + 1, classes.other() + 1U);
  automaton.set_initial(0, 1);
  automaton.set_final(static_cast<State>(m), 1);
  return automaton;
}

/// For each letter of the pattern, the fuzzy set of letters that count as it.
std::map<Symbol, Label> add_letter_labels(FuzzyAutomaton& automaton, TextView pattern,
                                          const Pattern& classes, const Lattice& lattice,
                                          const LetterTable& table, Degree otherwise) {
  std::map<Symbol, Label> labels;
  for (const Letter letter : pattern) {
    const Symbol symbol = classes.symbol_of(letter);
    if (labels.contains(symbol)) continue;
    std::vector<Degree> degrees(classes.other() + 1U, otherwise);
    for (auto entry = table.lower_bound({letter, 0});
         entry != table.end() && entry->first.first == letter; ++entry) {
      degrees[classes.symbol_of(entry->first.second)] =
          lattice.degree(entry->second, "a similarity in the table");
    }
    degrees[symbol] = 1;
    labels[symbol] = automaton.add_label(degrees);
  }
  return labels;
}

}  // namespace

FuzzyAutomaton edit_automaton(TextView pattern, const Pattern& classes, const Lattice& lattice,
                              const ByEdit<Degree>& degrees) {
  FuzzyAutomaton automaton = from_first_to_last(pattern.size(), classes, lattice);
  const auto advancing =
      add_letter_labels(automaton, pattern, classes, lattice, {}, degrees.substitution);
  const Label extra = automaton.add_label(std::vector(classes.other() + 1U, degrees.insertion));
  for (State state = 0; state <= pattern.size(); ++state)
    automaton.add_transition(state, extra, state);
  for (State state = 0; state < pattern.size(); ++state) {
    automaton.add_transition(state, advancing.at(classes.symbol_of(pattern[state])), state + 1);
    automaton.add_empty_move(state, degrees.deletion, state + 1);
  }
  return automaton;
}

FuzzyAutomaton similarity_automaton(TextView pattern, const Pattern& classes,
                                    const Lattice& lattice, const LetterTable& table,
                                    Degree otherwise) {
  FuzzyAutomaton automaton = from_first_to_last(pattern.size(), classes, lattice);
  const auto labels = add_letter_labels(automaton, pattern, classes, lattice, table, otherwise);
  const Symbols symbols = classes.encode(pattern);
  const auto border = borders(symbols);
  std::vector<std::map<Symbol, State>> moves(symbols.size() + 1);
  for (State state = 0; state <= symbols.size(); ++state) {
    if (state > 0) moves[state] = moves[border[state]];
    if (state < symbols.size()) moves[state][symbols[state]] = state + 1;
    for (const auto& [symbol, to] : moves[state])
      automaton.add_transition(state, labels.at(symbol), to);
  }
  return automaton;
}

}  // namespace bmh
