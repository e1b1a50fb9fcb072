#include "bmh/perturb/adversary/proofs.hpp"

#include "bmh/perturb/adversary/policy_value.hpp"
#include "bmh/perturb/fixed_point.hpp"
#include "bmh/perturb/periodic.hpp"

namespace bmh {
namespace {

/// Rounded bounds are given to 14 decimal places.
const Integer decimal_unit = power(Integer(10), 14);

Rational decimal_above(const Rational& value) {
  return ratio(round_up(value * decimal_unit), decimal_unit);
}

std::vector<Symbols> spellings(const WordSet& words) {
  std::vector<Symbols> spelt;
  for (WordSet::Index word = 0; word < words.size(); ++word) spelt.push_back(words.spell(word));
  return spelt;
}

/// The points of a guess, under one rounding.
template <class Fixed>
struct RoundedPoints {
  RoundedPoints(const CostModel& model, const Noise& noise, const PointGuess& guess)
      : noisy(model, noise) {
    for (const Belief<double>& point : guess.points) {
      auto& fixed = points.emplace_back();
      auto& rows = rows_in_use.emplace_back();
      for (const double entry : point) {
        if (entry != 0) rows.push_back(fixed.size());
        fixed.push_back(entry != 0 ? Fixed::near(entry) : 0);
      }
    }
  }

  /// Sets `after` and `taken`, and returns the charge. `taken` is exact: see
  /// `Splitter::point_unit`.
  Fixed move(std::size_t point, Symbol letter, const Split<double>& split) {
    taken.assign(points[point].size(), 0);
    for (const auto& [part, weight] : split) {
      const Fixed factor = Fixed::near(weight);
      for (const std::uint32_t row : rows_in_use[part]) taken[row] += factor * points[part][row];
    }
    return advance(noisy, points[point], letter, after);
  }

  NoisyModel<Fixed> noisy;
  std::vector<Belief<Fixed>> points;
  std::vector<std::vector<std::uint32_t>> rows_in_use;
  Belief<Fixed> after, taken;
};

}  // namespace

LowerBound exact_lower_bound(const CostModel& model, const Noise& noise, const Symbols& word,
                             const Control& control) {
  PeriodicCost<Rational> cost = periodic_cost<Rational>(model, noise, word, control);
  return {std::ranges::min(cost.run.gain), word, std::move(cost.run.bias)};
}

LowerBound rounded_lower_bound(const CostModel& model, const Noise& noise,
                               const WordSearch::Candidate& candidate) {
  const NoisyModel<RoundedDown> noisy(model, noise);
  const auto bias = to_fixed_point<RoundedDown>(candidate.bias);
  const auto earlier = one_period_earlier(
      noisy, candidate.word, periodic_look_ahead(model, noisy.chances, candidate.word), bias);
  LowerBound bound{0, candidate.word, {}};
  RoundedDown least = earlier[0] - bias[0];
  for (std::size_t state = 0; state < bias.size(); ++state)
    least = std::min(least, earlier[state] - bias[state]);
  bound.rate =
      ratio(round_down(least.exact() / candidate.word.size() * decimal_unit), decimal_unit);
  for (const RoundedDown value : bias) bound.bias.push_back(bound.rate > 0 ? value.exact() : 0);
  return bound;
}

UpperBound greatest_charge(const CostModel& model, const Noise& noise) {
  const NoisyModel<RoundedUp> noisy(model, noise);
  RoundedUp most = 0, found = 1;
  for (CostModel::State state = 0; state < model.size(); ++state) {
    for (Symbol letter = 0; letter < model.classes(); ++letter)
      most = std::max(most, noisy.cost(state, letter));
  }
  for (std::size_t reach = 0; reach < model.sought().size(); ++reach)
    most += found *= noisy.chances.same[0];
  return {decimal_above(most.exact()), {Symbols()}, std::vector<Rational>(model.size())};
}

UpperBound rounded_upper_bound(const CostModel& model, const Noise& noise, const Guess& guess,
                               bool keep_proof, const Control& control) {
  const NoisyModel<RoundedUp> noisy(model, noise);
  const auto values = to_fixed_point<RoundedUp>(guess.values);
  std::vector<RoundedUp> improved;
  LateGame(noisy, guess.words, control).sweep(values, improved);
  RoundedUp most = 0;
  for (std::size_t position = 0; position < values.size(); ++position)
    most = std::max(most, improved[position] - values[position]);
  UpperBound bound{decimal_above(most.exact()), {}, {}};
  if (!keep_proof) return bound;
  bound.words = spellings(guess.words);
  for (const RoundedUp value : values) bound.values.push_back(value.exact());
  return bound;
}

UpperBound rounded_upper_bound(const CostModel& model, const Noise& noise, const PointGuess& guess,
                               bool keep_proof, const Control& control) {
  RoundedPoints<RoundedDown> low(model, noise, guess);
  RoundedPoints<RoundedUp> high(model, noise, guess);
  const auto values = to_fixed_point<RoundedUp>(guess.values), prices = debt_prices(high.noisy);
  const std::size_t states = model.size();
  UpperBound bound;
  RoundedUp most = 0;
  for (std::size_t point = 0; point < values.size(); ++point) {
    control.check();
    for (Symbol letter = 0; letter < model.classes(); ++letter) {
      Split<double> split = guess.splits[point * model.classes() + letter];
      low.move(point, letter, split);
      if (!std::equal(low.taken.data(), low.taken.data() + states, low.after.data(),
                      std::less_equal()))
        split.clear();
      RoundedUp worth = high.move(point, letter, split);
      for (const auto& [part, weight] : split) worth += RoundedUp::near(weight) * values[part];
      for (std::size_t row = 0; row < high.after.size(); ++row) {
        worth += (high.after[row] - high.taken[row]) *
                 (row < states ? values[row] : prices[row - states]);
      }
      most = std::max(most, worth - values[point]);
      if (!keep_proof) continue;
      auto& kept = bound.splits.emplace_back();
      for (const auto& [part, weight] : split) kept.push_back({part, Rational(weight)});
    }
    if (!keep_proof) continue;
    bound.points.emplace_back(guess.points[point].begin(), guess.points[point].end());
    bound.values.push_back(values[point].exact());
  }
  bound.gain = decimal_above(most.exact());
  return bound;
}

std::optional<UpperBound> exact_upper_bound(const NoisyModel<double>& noisy, const Noise& noise,
                                            const Guess& guess, const Rational& gain,
                                            const Control& control) {
  // Each position needs about a dozen numbers as long as the gain.
  constexpr std::size_t most_bytes = 1'000'000'000;
  if (guess.values.size() * (600 + 24 * mpz_sizeinbase(gain.get_den_mpz_t(), 256)) > most_bytes)
    return std::nullopt;
  std::vector<double> improved;
  Policy policy;
  LateGame(noisy, guess.words, control).sweep(guess.values, improved, &policy);
  const NoisyModel<Rational> exact(noisy.model, noise);
  auto values = prove_gain(LateGame(exact, guess.words, control), gain, std::move(policy),
                           guess.values, control);
  if (!values) return std::nullopt;
  return UpperBound{gain, spellings(guess.words), std::move(*values)};
}

}  // namespace bmh
