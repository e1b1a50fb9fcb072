#include "bmh/perturb/adversary/belief_game.hpp"

#include <cmath>

#include "bmh/perturb/adversary/value_iteration.hpp"

namespace bmh {

bool BeliefGame::is_affordable(const CostModel& model) {
  constexpr std::size_t largest_belief = 1200;
  return belief_size(model) <= largest_belief;
}

BeliefGame::BeliefGame(const NoisyModel<double>& noisy, const Control& control)
    : noisy_(noisy),
      control_(control),
      prices_(debt_prices(noisy)),
      splitter_(noisy.size(), prices_),
      best_{.ceiling = INFINITY} {
  while (policy_.size() < size()) add_moves(std::nullopt);
}

double BeliefGame::worth(const Move& move) const {
  double sum = move.charge + move.debts;
  for (const auto& [point, weight] : move.split) sum += weight * splitter_.values[point];
  return sum;
}

BeliefGame::Move BeliefGame::move_with(std::size_t point, Symbol letter, Split<double> split) {
  Move move{advance(noisy_, splitter_.points()[point], letter, after_), 0, std::move(split),
            round_};
  for (const auto& [part, weight] : move.split) {
    for (const auto& [row, amount] : splitter_.entries(part)) after_[row] -= weight * amount;
  }
  for (std::uint32_t state = 0; state < noisy_.size(); ++state) {
    if (after_[state] > 1e-12) move.split.push_back({state, after_[state]});
  }
  for (std::size_t debt = 0; debt < prices_.size(); ++debt)
    move.debts += prices_[debt] * std::max(0.0, after_[noisy_.size() + debt]);
  return move;
}

/// For the first point that has none. `like` is a nearby point, whose splits are good places to
/// start.
void BeliefGame::add_moves(const std::optional<std::size_t>& like) {
  for (Symbol letter = 0; letter < noisy_.classes(); ++letter) {
    Move move = move_with(policy_.size(), letter, {});
    move.round = 0;
    for (std::size_t at = 0; like && at < moves_[*like * noisy_.classes() + letter].split.size();
         ++at) {
      const std::uint32_t part = moves_[*like * noisy_.classes() + letter].split[at].index;
      if (part >= noisy_.size()) move.split.push_back({part, 0});
    }
    moves_.push_back(std::move(move));
  }
  policy_.push_back(0);
}

double BeliefGame::choose(std::size_t point) {
  double most = -INFINITY;
  for (Symbol letter = 0; letter < noisy_.classes(); ++letter) {
    const double value = worth(moves_[point * noisy_.classes() + letter]);
    if (value > most) std::tie(most, policy_[point]) = std::pair(value, letter);
  }
  return most;
}

/// An old split is still a valid one. So only the letter that looks best needs a new one.
void BeliefGame::split_afresh(std::size_t point) {
  for (choose(point); chosen(point).round != round_; choose(point)) {
    control_.check();
    Move& old = chosen(point);
    advance(noisy_, splitter_.points()[point], policy_[point], after_);
    Move fresh = move_with(point, policy_[point], splitter_.split(after_, old.split));
    if (worth(fresh) < worth(old)) old = std::move(fresh);
    old.round = round_;
  }
}

void BeliefGame::iterate(double floor, std::size_t period) {
  // Most sweeps keep each point's letter, and so cost far less.
  constexpr std::size_t sweeps_a_choice = 6, most_sweeps = 200, terms_a_move = 40;
  ValueIteration iteration(size(), ValueIteration::whole_periods(period));
  std::vector<double> improved(size()), rises(size());
  for (std::size_t sweep = 0;; ++sweep) {
    control_.check();
    const bool choosing = iteration.phase() % sweeps_a_choice == 0;
    splitter_.steps += (choosing ? moves_.size() : size()) * std::min(after_.size(), terms_a_move);
    for (std::size_t point = 0; point < size(); ++point) {
      improved[point] = choosing ? choose(point) : worth(chosen(point));
      rises[point] = improved[point] - splitter_.values[point];
    }
    const auto [least, most] = std::ranges::minmax(rises);
    ceiling_ = most;
    if (iteration.phase() == 0 && (sweep >= most_sweeps || most - least < 0.1 * (most - floor)))
      return splitter_.reprice();
    iteration.step(splitter_.values, improved);
  }
}

/// How often the policy is at each point, in the long run.
std::vector<double> BeliefGame::frequencies() {
  constexpr int steps = 60;
  constexpr double pace = 0.7;
  std::vector<double> now(size(), 1), next(size());
  for (int step = 0; step < steps; ++step, now.swap(next)) {
    for (std::size_t point = 0; point < size(); ++point) next[point] = (1 - pace) * now[point];
    for (std::size_t point = 0; point < size(); ++point) {
      for (const auto& [part, weight] : chosen(point).split)
        next[part] += pace * weight * now[point];
    }
  }
  return now;
}

/// How far the policy's split strays from the belief that it splits.
double BeliefGame::leak(std::size_t point) {
  advance(noisy_, splitter_.points()[point], policy_[point], after_);
  double distance = chosen(point).debts;
  for (const auto& [part, weight] : chosen(point).split) {
    double shared = 0;
    for (const auto& [row, amount] : splitter_.entries(part))
      shared += row < noisy_.size() ? std::min(amount, after_[row]) : 0;
    distance += 2 * weight * (1 - shared);
  }
  return distance;
}

void BeliefGame::add_successor(std::size_t point) {
  const Move& move = chosen(point);
  const std::size_t added = size();
  advance(noisy_, splitter_.points()[point], policy_[point], after_);
  splitter_.add(after_, worth(move) - move.charge);
  add_moves(std::ranges::max(move.split, {}, &Term<double>::weight).index);
  split_afresh(added);
  // The point gets a little more credit than it has earned yet, so that the split takes it up.
  constexpr double credit = 1e-4;
  splitter_.values[added] = std::min(splitter_.values[added], choose(added) - ceiling_) - credit;
  advance(noisy_, splitter_.points()[point], policy_[point], after_);
  Split<double> hint = chosen(point).split;
  hint.push_back({static_cast<std::uint32_t>(added), 0});
  chosen(point) = move_with(point, policy_[point], splitter_.split(after_, hint));
}

bool BeliefGame::add_points() {
  // What the adversary learns, it may use some letters later. So each new point brings a few more.
  constexpr int run = 4;
  constexpr double least_leak = 1e-4;
  // These keep the proof small enough to store.
  constexpr std::size_t most_moves = 500'000, most_entries = 3'000'000;
  const std::size_t known = size(),
                    wanted = std::min({known + 5 + known / 10, most_moves / noisy_.classes(),
                                       most_entries / after_.size()});
  std::vector<std::pair<double, std::size_t>> leaks;
  for (const double frequency : frequencies())
    leaks.emplace_back(frequency * leak(leaks.size()), leaks.size());
  std::ranges::sort(leaks, std::greater());
  for (auto [score, point] : leaks) {
    for (int step = 0; step < run && size() < wanted && leak(point) > least_leak; ++step) {
      add_successor(point);
      point = size() - 1;
    }
  }
  return size() > known;
}

bool BeliefGame::refine(double floor, std::size_t period) {
  const bool first = round_++ == 1, added = first || add_points();
  iterate(floor, period);
  ++round_;
  for (std::size_t point = 0; point < size(); ++point) split_afresh(point);
  iterate(floor, period);
  if (ceiling_ >= best_.ceiling) return added;
  best_ = {splitter_.points(), splitter_.values, {}, ceiling_};
  for (const Move& move : moves_) {
    std::erase_if(best_.splits.emplace_back(move.split), [&](const Term<double>& term) {
      return term.index < noisy_.size() || term.weight == 0;
    });
  }
  return added;
}

Trail BeliefGame::sample(Random& random) const {
  constexpr std::size_t letters = 4000;
  Trail trail;
  for (std::uint32_t point = 0; trail.text.size() < letters; trail.places.push_back(point)) {
    trail.text.push_back(policy_[point]);
    double left = random.fraction();
    for (const auto& [part, weight] : moves_[point * noisy_.classes() + policy_[point]].split) {
      if (left >= 0) point = part;
      left -= weight;
    }
  }
  return trail;
}

}  // namespace bmh
