#include "bmh/perturb/adversary/splitter.hpp"

#include <cmath>
#include <numeric>

namespace bmh {
namespace {

/// A column must be able to save this much to enter the basis.
constexpr double least_saving = 3e-6;

template <class Real>
void add_multiple(Real* __restrict target, Real factor, const Real* __restrict source,
                  std::size_t count) {
  for (std::size_t index = 0; factor != 0 && index < count; ++index)
    target[index] += factor * source[index];
}

}  // namespace

Splitter::Splitter(std::size_t states, std::vector<double> prices)
    : states_(states),
      rows_(states + prices.size()),
      prices_(std::move(prices)),
      table_(rows_),
      place_of_(rows_) {
  for (std::size_t state = 0; state < states; ++state) {
    Belief<double> corner(rows_);
    corner[state] = 1;
    add(std::move(corner), 0);
  }
}

void Splitter::add(Belief<double> belief, double value) {
  const std::span chances(belief.data(), states_);
  for (std::size_t row = 0; row < rows_; ++row)
    belief[row] = std::floor(belief[row] / point_unit + (row < states_ ? 0 : 0.5)) * point_unit;
  // Each chance that a point keeps limits how much of it another belief can hold.
  constexpr double least_chance = 1e-7;
  std::ranges::replace_if(
      chances, [](double chance) { return chance < least_chance; }, 0);
  const double missing = 1 - std::accumulate(chances.begin(), chances.end(), 0.0);
  *std::ranges::max_element(chances) += missing;
  auto& entries = entries_.emplace_back();
  for (std::uint32_t row = 0; row < rows_; ++row) {
    if (belief[row] != 0) entries.push_back({row, belief[row]});
    if (points_.size() >= states_) table_[row].push_back(static_cast<float>(belief[row]));
  }
  std::ranges::stable_sort(entries, std::greater(), [&](const Term<double>& entry) {
    return entry.index < states_ ? entry.weight : 0;
  });
  points_.push_back(std::move(belief));
  values.push_back(value);
  worths_at_corners_.push_back(worth_at_corners(points_.size() - 1));
}

double Splitter::worth_at_corners(std::size_t point) const {
  double worth = 0;
  for (const auto& [row, amount] : entries_[point])
    worth += amount * (row < states_ ? values[row] : prices_[row - states_]);
  return worth;
}

void Splitter::reprice() {
  for (std::size_t point = 0; point < points_.size(); ++point)
    worths_at_corners_[point] = worth_at_corners(point);
}

Splitter::Column Splitter::best_column() const {
  Column best{Column::Kind::point, 0, 0};
  double most = least_saving;
  const auto consider = [&](const Column& column, double room) {
    if (column.saving * room > most) std::tie(best, most) = std::pair(column, column.saving * room);
  };
  for (const std::uint32_t point : listed_) {
    double saving = worths_at_corners_[point] - values[point];
    for (const auto& [row, scarcity] : tight_) saving -= scarcity * points_[point][row];
    consider({Column::Kind::point, point, saving}, room_[point - states_]);
  }
  for (const auto& [row, scarcity] : tight_) {
    consider({Column::Kind::left_over, row, -scarcity}, room_of_row_[row]);
    if (row >= states_)
      consider({Column::Kind::overdrawn, row, scarcity - prices_[row - states_]}, 1);
  }
  return best;
}

void Splitter::find_direction(const Column& column) {
  const std::size_t places = row_at_.size();
  const bool is_point = column.kind == Column::Kind::point;
  const double sign = column.kind == Column::Kind::overdrawn ? -1 : 1;
  direction_.assign(places, 0);
  for (std::size_t at = 0; is_point && at < entries_[column.index].size(); ++at) {
    const auto& [row, amount] = entries_[column.index][at];
    if (!is_tight_[row]) direction_[place_of_[row]] = amount;
  }
  for (std::size_t at = 0; at < tight_.size(); ++at) {
    const std::uint32_t row = tight_[at].row;
    const double amount = is_point ? points_[column.index][row] : row == column.index ? sign : 0;
    add_multiple(direction_.data(), amount, &inverse_[at * places], places);
  }
}

bool Splitter::pivot() {
  constexpr double zero = 1e-11, overshoot = 1e-10, least_pivot = 1e-8;
  const std::size_t places = row_at_.size();
  steps += (tight_.size() + 2) * (listed_.size() + places);
  const Column entering = best_column();
  if (entering.saving == 0) return false;
  find_direction(entering);
  // Harris's ratio test: of the places that nearly tie, take the one with the largest pivot.
  double longest = INFINITY;
  for (std::size_t place = 0; place < places; ++place) {
    if (direction_[place] > zero && weights_[place] + overshoot < longest * direction_[place])
      longest = (weights_[place] + overshoot) / direction_[place];
  }
  std::size_t leaving = 0;
  double largest = 0;
  for (std::size_t place = 0; place < places; ++place) {
    if (weights_[place] <= longest * direction_[place] && direction_[place] > largest)
      std::tie(largest, leaving) = std::pair(direction_[place], place);
  }
  if (largest < least_pivot)
    return entering.kind == Column::Kind::point && std::erase(listed_, entering.index) > 0;
  if (!is_tight_[row_at_[leaving]]) {
    is_tight_[row_at_[leaving]] = true;
    tight_.push_back({row_at_[leaving], 0});
    inverse_.resize(tight_.size() * places);
    inverse_[(tight_.size() - 1) * places + leaving] = 1;
  }
  for (std::size_t at = 0; at < tight_.size(); ++at) {
    double* const column = &inverse_[at * places];
    const double factor = column[leaving] / largest;
    add_multiple(column, -factor, direction_.data(), places);
    column[leaving] = factor;
    tight_[at].scarcity += entering.saving * factor;
  }
  const double step = weights_[leaving] / largest;
  for (std::size_t place = 0; place < places; ++place)
    weights_[place] = std::max(0.0, weights_[place] - direction_[place] * step);
  weights_[leaving] = step;
  basis_[leaving] = entering.kind == Column::Kind::point ? entering.index : 0;
  return true;
}

/// Most points are ruled out by their first few entries.
void Splitter::find_candidates(const Belief<double>& belief) {
  room_.assign(points_.size() - states_, 0);
  for (std::size_t point = states_; point < points_.size(); ++point) {
    const double saving = worths_at_corners_[point] - values[point];
    double room = 1;
    for (auto entry = entries_[point].begin();
         entry != entries_[point].end() && entry->index < states_ && room * saving > least_saving;
         ++entry, ++steps) {
      if (belief[entry->index] < room * entry->weight) room = belief[entry->index] / entry->weight;
    }
    if (room * saving > least_saving) room_[point - states_] = static_cast<float>(room);
  }
}

bool Splitter::list_more_columns() {
  constexpr std::size_t blocks = 16;
  const std::size_t count = room_.size(), block = count / blocks + 1, listed = listed_.size();
  steps += count * (tight_.size() + 8) / 4;
  savings_.resize(count);
  for (std::size_t at = 0; at < count; ++at)
    savings_[at] = static_cast<float>(worths_at_corners_[states_ + at] - values[states_ + at]);
  for (const auto& [row, scarcity] : tight_)
    add_multiple(savings_.data(), static_cast<float>(-scarcity), table_[row].data(), count);
  for (std::size_t first = 0; first < count; first += block) {
    std::size_t best = count;
    auto most = static_cast<float>(2 * least_saving);
    for (std::size_t at = first; at < std::min(count, first + block); ++at) {
      if (savings_[at] * room_[at] > most) [[unlikely]]
        std::tie(most, best) = std::pair(savings_[at] * room_[at], at);
    }
    if (best < count) listed_.push_back(states_ + best);
  }
  return listed_.size() > listed;
}

/// The simplex method overshoots a little. This takes back what it must, and a margin for the
/// proof.
Split<double> Splitter::feasible_split(const Belief<double>& belief) {
  constexpr double margin = 1e-13;
  Split<double> split;
  for (std::size_t place = 0; place < row_at_.size(); ++place) {
    if (basis_[place] >= states_) split.push_back({basis_[place], weights_[place]});
  }
  std::vector<double> excesses(rows_);
  for (const auto& [point, weight] : split) {
    for (const auto& [row, amount] : entries_[point]) excesses[row] += weight * amount;
  }
  for (std::size_t state = 0; state < states_; ++state) {
    const auto taken = [&](const Term<double>& term) {
      return term.weight * points_[term.index][state];
    };
    double excess = excesses[state] - std::max(0.0, belief[state] - margin);
    for (std::size_t cuts = 0; excess > 0 && cuts < split.size(); ++cuts) {
      Term<double>& most = *std::ranges::max_element(split, {}, taken);
      const double had = taken(most);
      if (had > 0) most.weight *= std::max(0.0, 1 - excess / had);
      excess -= had;
    }
  }
  for (auto& term : split) term.weight = std::floor(term.weight / weight_unit) * weight_unit;
  std::erase_if(split, [](const Term<double>& term) { return !(term.weight > 0); });
  return split;
}

Split<double> Splitter::split(const Belief<double>& belief, const Split<double>& hint) {
  constexpr int most_passes = 12, most_pivots = 60;
  // The first basis sends everything to the corners, and pays every debt.
  row_at_.clear();
  weights_.clear();
  for (std::uint32_t row = 0; row < rows_; ++row) {
    if (belief[row] == 0 && row < states_) continue;
    place_of_[row] = row_at_.size();
    row_at_.push_back(row);
    weights_.push_back(belief[row]);
  }
  room_of_row_ = belief;
  basis_.assign(row_at_.size(), 0);
  is_tight_.assign(rows_, false);
  tight_.clear();
  inverse_.clear();
  listed_.clear();
  find_candidates(belief);
  for (const auto& term : hint) {
    if (term.index >= states_ && room_[term.index - states_] > 0) listed_.push_back(term.index);
  }
  for (int pass = 0; pass < most_passes && (pass == 0 || list_more_columns()); ++pass) {
    for (int pivots = 0; pivots < most_pivots && pivot();) ++pivots;
  }
  return feasible_split(belief);
}

}  // namespace bmh
