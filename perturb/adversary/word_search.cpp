#include "bmh/perturb/adversary/word_search.hpp"

#include <cmath>

#include "bmh/core/error.hpp"
#include "bmh/perturb/adversary/value_iteration.hpp"
#include "bmh/perturb/fixed_point.hpp"
#include "bmh/perturb/periodic.hpp"

namespace bmh {
namespace {

constexpr double rounding_error = 1e-13;

}  // namespace

template <class Number>
std::vector<Number> one_period_earlier(const NoisyModel<Number>& noisy, SymbolView word,
                                       const std::vector<Number>& look_ahead,
                                       std::vector<Number> values) {
  std::vector<Number> earlier(values.size());
  for (std::size_t position = word.size(); position-- > 0; values.swap(earlier)) {
    for (CostModel::State state = 0; state < values.size(); ++state)
      earlier[state] = noisy.expected(state, word[position], values.data());
    for (std::size_t state = 0; !look_ahead.empty() && state < values.size(); ++state)
      earlier[state] += look_ahead[position * values.size() + state];
  }
  return values;
}

std::optional<WordSearch::Candidate> WordSearch::rated(const Symbols& word, double floor) {
  const bool solvable = is_quickly_solved(noisy_.model, word);
  const std::size_t most_rounds = 60 + (solvable ? 2000 : 300) / word.size();
  const auto period = static_cast<double>(word.size());
  const auto look_ahead = periodic_look_ahead(noisy_.model, noisy_.chances, word, control_);
  steps_ += 300 + 2 * word.size() * (noisy_.model.sought().size() + noisy_.size());
  Candidate candidate{word, 0, std::vector<double>(noisy_.size())};
  // A round is a whole period. Under a short word it is the matcher's windows that recur.
  ValueIteration iteration(noisy_.size(), 2 + 32 / word.size());
  std::vector<double> rises(noisy_.size());
  for (std::size_t round = 0; round < most_rounds; ++round) {
    control_.check();
    steps_ += 100 + word.size() * (noisy_.terms() + noisy_.size());
    const auto improved = one_period_earlier(noisy_, word, look_ahead, candidate.bias);
    std::ranges::transform(improved, candidate.bias, rises.begin(), std::minus());
    // The rate lies between the least and the greatest rise.
    const auto [least, most] = std::ranges::minmax(rises);
    if (most < floor * period) return std::nullopt;
    candidate.rate = least / period;
    if (most - least <= rounding_error * most / 2) return candidate;
    iteration.step(candidate.bias, improved);
  }
  if (!solvable) return candidate.rate < floor ? std::nullopt : std::optional(candidate);
  try {
    steps_ += 300 * word.size() * noisy_.terms();
    PeriodicCost<double> solved = periodic_cost<double>(noisy_.model, noise_, word, control_);
    candidate = {word, solved.rate, std::move(solved.run.bias)};
  } catch (const LimitError&) {
    // The least rise stands, as a cautious rate.
  }
  return candidate.rate < floor ? std::nullopt : std::optional(candidate);
}

void WordSearch::keep_if_best(const Candidate& candidate) {
  const double margin =
      candidate.word.size() < best_.word.size() ? -rounding_error : rounding_error;
  if (best_.word.empty() || candidate.rate > best_.rate * (1 + margin)) best_ = candidate;
}

void WordSearch::offer(const Symbols& word) {
  const Symbols root = primitive_root(word);
  if (!offered_.insert(root).second) return;
  if (const auto candidate = rated(root, best_.rate * (1 - rounding_error)))
    keep_if_best(*candidate);
}

Symbols WordSearch::mutated(Symbols word, SymbolView source, Random& random) const {
  const auto below = [&](std::size_t bound) {
    return static_cast<std::ptrdiff_t>(random.below(bound));
  };
  std::rotate(word.begin(), word.begin() + below(word.size()), word.end());
  const std::size_t span =
      std::min(noisy_.model.sought().size() + noisy_.size(), std::size_t{32}) + 2;
  Symbols added;
  std::size_t dropped = random.below(std::min(word.size(), span) + 1);
  switch (random.below(4)) {
    case 0:
      added.assign(random.below(2), static_cast<Symbol>(random.below(noisy_.classes())));
      dropped = added.empty() ? 1 : random.below(2);
      break;
    case 1:
      added.assign(word.begin(), word.begin() + below(word.size() + 1));
      dropped *= random.below(2);
      break;
    case 2:
      dropped = random.below(word.size());
      break;
    default:
      const SymbolView stretch = source.subspan(random.below(source.size()));
      added.assign(stretch.begin(), stretch.begin() + 1 + below(std::min(stretch.size(), span)));
  }
  word.resize(word.size() - dropped);
  word.insert(word.end(), added.begin(), added.end());
  return word.empty() ? word : primitive_root(word);
}

void WordSearch::improve(SymbolView source, std::uint64_t steps, Random& random) {
  // Threshold accepting: a walk may sink this far, for a word of ten letters, to leave a local
  // peak.
  constexpr double depth = 0.01;
  const std::size_t longest = 2 * best_.word.size() + 32;
  Candidate current = best_;
  for (const std::uint64_t end = steps_ + steps; steps_ < end; ++steps_) {
    const Symbols word = mutated(current.word, source, random);
    if (word.empty() || word.size() > longest) continue;
    const double slack =
        depth * 10 / static_cast<double>(word.size() + 10) * std::pow(random.fraction(), 4);
    if (auto candidate =
            rated(word, std::max(current.rate * (1 - slack), best_.rate * (1 - 2 * depth)))) {
      keep_if_best(*candidate);
      current = std::move(*candidate);
    }
  }
}

template std::vector<RoundedDown> one_period_earlier(const NoisyModel<RoundedDown>&, SymbolView,
                                                     const std::vector<RoundedDown>&,
                                                     std::vector<RoundedDown>);

}  // namespace bmh
