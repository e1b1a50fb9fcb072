#include "bmh/perturb/adversary/refinement.hpp"

#include <cmath>

#include "bmh/core/error.hpp"
#include "bmh/perturb/adversary/policy_value.hpp"
#include "bmh/perturb/adversary/value_iteration.hpp"

namespace bmh {
namespace {

/// With the copies that checking a guess needs, this keeps the search under 2 GB.
constexpr double most_numbers = 16e6;

double numbers_held(const CostModel& model, std::size_t words, std::size_t longest) {
  const auto states = static_cast<double>(model.size()),
             classes = static_cast<double>(model.classes());
  return static_cast<double>(words) * (states + classes + 4) +
         static_cast<double>(longest) *
             (states * classes + static_cast<double>(model.sought().size())) / 2;
}

}  // namespace

bool Refinement::is_affordable(const CostModel& model) {
  constexpr std::uint64_t most_steps_a_sweep = 100'000'000;
  return numbers_held(model, model.classes() + 1, 2) < most_numbers &&
         model.classes() * model.classes() * model.size() < most_steps_a_sweep;
}

Refinement::Refinement(const NoisyModel<double>& noisy, const Control& control)
    : noisy_(noisy),
      control_(control),
      current_{WordSet(noisy.classes()), std::vector<double>((noisy.classes() + 1) * noisy.size()),
               INFINITY},
      best_(current_) {}

void Refinement::set_up_game() {
  const auto start = Clock::now();
  game_.emplace(noisy_, current_.words, control_);
  setup_seconds_ = seconds_since(start);
}

double Refinement::measure_rises(Policy* policy) {
  const auto start = Clock::now();
  game_->sweep(current_.values, improved_, policy);
  sweep_seconds_ = seconds_since(start);
  steps_ += current_.words.size() * noisy_.terms() * noisy_.classes();
  double least = INFINITY, most = -INFINITY;
  for (std::size_t position = 0; position < improved_.size(); ++position) {
    const double rise = improved_[position] - current_.values[position];
    least = std::min(least, rise);
    most = std::max(most, rise);
  }
  current_.ceiling = most;
  return least;
}

/// Where the noise is weak, value iteration creeps. This is where it would be much later, if the
/// policy stayed.
void Refinement::jump_to_policy_values() try {
  constexpr double sweeps_skipped = 1e4;
  measure_rises(&policy_);
  const LongRun<double> run =
      evaluate_policy(*game_, policy_, current_.values, current_.ceiling, control_);
  const double top = std::ranges::max(run.gain);
  for (std::size_t position = 0; position < policy_.size(); ++position) {
    const double behind = top - run.gain[position];
    current_.values[position] =
        run.bias[position] - run.bias[0] - (behind > 1e-13 ? sweeps_skipped * behind : 0);
  }
} catch (const LimitError&) {
  // Value iteration goes on alone.
}

void Refinement::iterate(double floor, double wanted_gap, std::size_t period) {
  constexpr std::size_t most_positions_to_jump = 300'000;
  constexpr int most_jumps = 4;
  const std::size_t sweeps_a_jump = 60 + 3 * current_.words.longest();
  if (!game_) set_up_game();
  ValueIteration iteration(current_.values.size(), ValueIteration::whole_periods(period));
  for (std::size_t sweep = 1, jumps = 0;; ++sweep) {
    const double least = measure_rises(nullptr), gap = current_.ceiling - floor;
    const bool settled = gap <= wanted_gap || current_.ceiling - least <= 0.4 * gap;
    const bool slow = sweep % sweeps_a_jump == 0;
    if ((settled || slow || iteration.phase() == 0) && current_.ceiling < best_.ceiling)
      best_ = current_;
    if (settled) return;
    if (slow && (jumps++ == most_jumps || improved_.size() > most_positions_to_jump)) return;
    if (slow) {
      jump_to_policy_values();
      iteration.restart();
    } else {
      iteration.step(current_.values, improved_);
    }
  }
}

std::size_t Refinement::planned_growth() const { return 8 + current_.words.size() / 2; }

Play Refinement::sample(Random& random) {
  measure_rises(&policy_);
  return play(*game_, policy_, 2000 + 30 * planned_growth(), random, control_);
}

bool Refinement::grow_by(const Play& sample) {
  const std::size_t known = current_.words.size(), states = noisy_.size();
  if (numbers_held(noisy_.model, known + planned_growth(), current_.words.longest()) > most_numbers)
    return false;
  grow(current_.words, sample, planned_growth(), control_);
  const std::vector<WordSet::Index> old_of = current_.words.sort_by_suffix();
  set_up_game();
  // A new word starts with the value that it had outside W, so no ceiling rises.
  std::vector<double> values(old_of.size() * states);
  for (WordSet::Index word = 0; word < old_of.size(); ++word) {
    if (old_of[word] < known) {
      std::copy_n(&current_.values[old_of[word] * states], states, &values[word * states]);
    } else {
      game_->reveal_first_letter(word, values);
    }
  }
  current_.values = std::move(values);
  return old_of.size() > known;
}

}  // namespace bmh
