#include "bmh/matchers/fuzzy/automaton.hpp"

#include <tuple>
#include <utility>

namespace bmh {
namespace {

constexpr FuzzyPath no_path{-1, 0, 0};

bool exists(const FuzzyPath& path) { return path.degree >= 0; }

}  // namespace

FuzzyAutomaton::FuzzyAutomaton(Lattice lattice, std::size_t states, std::size_t symbols)
    : lattice_(lattice), transitions_(states), empty_moves_(states), labels_(symbols) {}

void FuzzyAutomaton::set_initial(State state, Degree degree) {
  initial_.push_back({state, degree});
}

void FuzzyAutomaton::set_final(State state, Degree degree) { final_.push_back({state, degree}); }

FuzzyAutomaton::Label FuzzyAutomaton::add_label(const std::vector<Degree>& degrees) {
  for (std::size_t symbol = 0; symbol < labels_.size(); ++symbol)
    labels_[symbol].push_back(degrees.at(symbol));
  return static_cast<Label>(labels_.front().size() - 1);
}

void FuzzyAutomaton::add_transition(State from, Label label, State to) {
  transitions_.at(from).push_back({label, to});
}

void FuzzyAutomaton::add_empty_move(State from, Degree degree, State to) {
  empty_moves_.at(from).push_back({to, degree});
}

Degree FuzzyAutomaton::degree_of(SymbolView word) const {
  FuzzyRun run(*this, 0);
  run.begin_paths(0);
  for (const Symbol letter : word) run.read(letter);
  const auto best = run.accepted();
  return best ? best->degree : 0;
}

FuzzyRun::FuzzyRun(const FuzzyAutomaton& automaton, Degree floor)
    : automaton_(automaton),
      floor_(floor),
      paths_(automaton.transitions_.size(), no_path),
      next_(paths_) {}

void FuzzyRun::clear() { std::fill_n(paths_.begin(), std::exchange(live_, 0), no_path); }

inline bool FuzzyRun::extend(const FuzzyPath& path, Degree step, FuzzyPath& best) const {
  const FuzzyPath longer{automaton_.lattice_.product(path.degree, step),
                         path.flaws + (step < 1 ? 1 : 0), path.start};
  if (longer.degree < floor_ || longer.degree < best.degree) return false;
  if (longer.degree == best.degree &&
      std::tie(longer.flaws, longer.start) >= std::tie(best.flaws, best.start))
    return false;
  best = longer;
  return true;
}

void FuzzyRun::begin_paths(std::uint64_t start) {
  for (const auto& [state, degree] : automaton_.initial_) {
    if (extend({1, 0, start}, degree, paths_[state])) live_ = std::max(live_, state + 1);
  }
  closed_ = false;
}

void FuzzyRun::read(Symbol letter) { follow(automaton_.labels_[letter]); }

void FuzzyRun::read(std::span<const GradedSymbol> letter) {
  blended_.assign(automaton_.labels_.front().size(), 0);
  for (const auto& [symbol, degree] : letter) {
    for (std::size_t label = 0; label < blended_.size(); ++label) {
      blended_[label] = std::max(
          blended_[label], automaton_.lattice_.product(degree, automaton_.labels_[symbol][label]));
    }
  }
  follow(blended_);
}

void FuzzyRun::follow(const std::vector<Degree>& by_label) {
  close();
  State live = 0;
  for (State state = 0; state < live_; ++state) {
    const FuzzyPath path = std::exchange(paths_[state], no_path);
    if (!exists(path)) continue;
    for (const auto& [label, to] : automaton_.transitions_[state]) {
      if (extend(path, by_label[label], next_[to])) live = std::max(live, to + 1);
    }
  }
  paths_.swap(next_);
  live_ = live;
  closed_ = false;
}

void FuzzyRun::close() {
  if (std::exchange(closed_, true)) return;
  // One sweep will do unless a move leads back. A cycle never improves a path, so the sweeps end.
  for (State state = 0; state < live_;) {
    State next = state + 1;
    if (const FuzzyPath path = paths_[state]; exists(path)) {
      for (const auto& [to, degree] : automaton_.empty_moves_[state]) {
        if (!extend(path, degree, paths_[to])) continue;
        live_ = std::max(live_, to + 1);
        next = std::min(next, to);
      }
    }
    state = next;
  }
}

std::optional<FuzzyPath> FuzzyRun::accepted() {
  close();
  FuzzyPath best = no_path;
  for (const auto& [state, degree] : automaton_.final_) {
    if (exists(paths_[state])) extend(paths_[state], degree, best);
  }
  return exists(best) ? std::optional(best) : std::nullopt;
}

}  // namespace bmh
