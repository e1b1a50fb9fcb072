#include "bmh/analysis/smoothed_problem.hpp"

#include "bmh/core/error.hpp"
#include "bmh/perturb/adversary/proofs.hpp"
#include "bmh/perturb/periodic.hpp"

namespace bmh {
namespace {

std::optional<CostMachine> machine_unless_horspool(const Pattern& pattern,
                                                   const MatcherKind& matcher,
                                                   const Control& control) {
  if (is_horspool(matcher)) return std::nullopt;
  return CostMachine(*matcher.make(pattern), Metric::comparisons, control);
}

}  // namespace

AdversaryGoal goal_of(const SmoothedOptions& options, Clock::time_point start) {
  if (!(options.tolerance >= 0 && options.time_limit >= 0))
    throw InputError("the tolerance and the time limit cannot be negative");
  return {.tolerance = options.tolerance,
          .seconds = options.time_limit - seconds_since(start),
          .seek_exact = options.seek_exact,
          .overtime = options.overtime};
}

SmoothedProblem::SmoothedProblem(const Pattern& pattern, const MatcherKind& matcher, double seconds,
                                 const Control& control)
    : pattern_(pattern),
      matcher_(matcher),
      machine_(machine_unless_horspool(pattern, matcher, control)),
      model_(machine_ ? CostModel(*machine_) : CostModel::head_chain(pattern)) {
  constexpr double least_seconds = 0.3;
  attempt(control, [&] { worst_ = find_worst(control.within(std::max(seconds, least_seconds))); });
}

ExtremeText SmoothedProblem::find_worst(const Control& control) const {
  if (machine_) return extreme_text(*machine_, Extreme::worst, Solver::howard, control);
  return extreme_text(Blocks(pattern_), Metric::comparisons, Extreme::worst, Solver::howard,
                      control);
}

UpperBound SmoothedProblem::gamma0_bound(const Rational& gamma0, bool keep_proof,
                                         const Control& control) const {
  if (!keep_proof) return {gamma0, {}, {}};
  // Potentials hold for every letter, and so for any mixture of letters.
  const CostMachine machine =
      machine_ ? *machine_ : CostMachine(*matcher_.make(pattern_), Metric::comparisons, control);
  return {gamma0, {Symbols()}, machine_potentials(machine, Extreme::worst, gamma0)};
}

std::vector<Symbols> SmoothedProblem::first_words() const {
  const Symbols& symbols = pattern_.symbols();
  std::vector<Symbols> words{{symbols[symbols.size() - std::min<std::size_t>(symbols.size(), 2)]}};
  if (worst_) words.push_back(worst_->word);
  const std::size_t longest = std::min<std::size_t>(symbols.size(), machine_ ? 4 : 32);
  for (std::size_t length = 1; length <= longest; ++length)
    words.emplace_back(symbols.end() - static_cast<std::ptrdiff_t>(length), symbols.end());
  return words;
}

bool SmoothedProblem::changes_text(const Noise& noise, const LowerBound& lower,
                                   const Control& control) const {
  if (!worst_ || same_cycle(worst_->word, lower.word) || !is_quickly_solved(model_, worst_->word))
    return false;
  bool changes = false;
  attempt(control, [&] {
    const Control brief = control.within(0.5);
    // Without noise, the gain from each state is a fraction of small terms, which a double decides.
    const auto noiseless = periodic_cost<double>(model_, Noise(pattern_, 0), lower.word, brief);
    constexpr double margin = 1 - 1e-11;
    changes = std::ranges::max(noiseless.run.gain) < margin * to_double(worst_->rate) &&
              periodic_cost<double>(model_, noise, worst_->word, brief).rate <
                  margin * to_double(lower.rate);
  });
  return changes;
}

CertifiedCost SmoothedProblem::solve(const Rational& p, const AdversaryGoal& goal,
                                     const Control& control, const std::vector<Text>& hints) const {
  const Noise noise(pattern_, p);
  const ProofModel own_model = machine_ ? ProofModel::machine : ProofModel::heads;
  CertifiedCost result{{.p = p}, own_model, own_model, {}};
  auto& lower = result.proof.lower;
  auto& upper = result.proof.upper;
  if (p == 0) {
    const ExtremeText worst = worst_ ? *worst_ : find_worst(control);
    lower = {worst.rate, worst.word, {}};
    upper = gamma0_bound(worst.rate, goal.keep_proof, control);
    result.lower_model = result.upper_model = ProofModel::machine;
    result.cost.prefix = pattern_.spell(worst.prefix);
  } else if (p == 1 || pattern_.alphabet().size() == 1) {
    // All base texts are alike, so the bias of any one proves both bounds.
    lower = exact_lower_bound(model_, noise, {0}, control);
    upper = {lower.rate, {Symbols()}, lower.bias};
  } else {
    std::vector<Symbols> words = first_words();
    for (const Text& hint : hints) words.insert(words.begin(), pattern_.encode(hint));
    result.proof = bound_adversary(model_, noise, words, goal, control);
    if (worst_ && worst_->rate < upper.gain) {
      attempt(control, [&] {
        upper = gamma0_bound(worst_->rate, goal.keep_proof, control);
        result.upper_model = ProofModel::machine;
      });
    }
    result.cost.changes_text = goal.seek_exact_lower && changes_text(noise, lower, control);
    if (worst_ && same_cycle(worst_->word, lower.word) && !goal.keep_proof)
      lower.word = worst_->word;
  }
  result.cost.lower = lower.rate;
  result.cost.upper = upper.gain;
  result.cost.word = pattern_.spell(lower.word);
  return result;
}

}  // namespace bmh
