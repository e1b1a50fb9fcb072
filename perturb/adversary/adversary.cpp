#include "bmh/perturb/adversary/adversary.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "bmh/core/error.hpp"
#include "bmh/perturb/adversary/proofs.hpp"

namespace bmh {
namespace {

/// A relative gap this small is taken for no gap, and exact arithmetic is asked.
constexpr double closed_gap = 2e-12;

class AdversarySearch {
 public:
  AdversarySearch(const CostModel& model, const Noise& noise, const AdversaryGoal& goal,
                  const Control& control)
      : noise_(noise),
        goal_(goal),
        caller_(control),
        timed_(control),
        noisy_(model, noise),
        search_(noisy_, noise, timed_) {
    bounds_.upper = greatest_charge(model, noise);
  }

  AdversaryBounds run(const std::vector<Symbols>& words) {
    search_.offer(words.front());
    // Most of the time is for the upper bound, whose games suggest better words anyway.
    timed_ = caller_.within(goal_.seconds / 3 - seconds_since(start_));
    attempt(caller_, [&] {
      for (const Symbols& word : words) {
        if (search_.best().rate <= goal_.enough) search_.offer(word);
      }
    });
    keep_time_to_prove();
    if (search_.best().rate <= goal_.enough && Refinement::is_affordable(noisy_.model)) {
      late_.emplace(noisy_, timed_);
      attempt(caller_, [&] { refine(*late_); });
      if (beliefs_ && beliefs_->best().ceiling < late_->best().ceiling) {
        prove_upper(beliefs_->best());
      } else {
        prove_upper(late_->best());
      }
    }
    prove_lower();
    return std::move(bounds_);
  }

 private:
  /// Gives each round to one of the two games. The one with the lower ceiling gets most of the
  /// work.
  void refine(Refinement& late) {
    // The late game closes nearly every case in fewer steps than this.
    constexpr std::uint64_t head_start = 100'000'000;
    bool late_goes_on = true, beliefs_go_on = BeliefGame::is_affordable(noisy_.model);
    while (!done_ && (late_goes_on || beliefs_go_on) && search_.best().rate <= goal_.enough) {
      if (!beliefs_ && beliefs_go_on && (late.steps() > head_start || !late_goes_on))
        beliefs_.emplace(noisy_, timed_);
      if (beliefs_ && beliefs_go_on && (!late_goes_on || is_turn_of(*beliefs_, late))) {
        beliefs_go_on = play_round(*beliefs_);
      } else {
        late_goes_on = play_round(late);
      }
      beliefs_go_on =
          beliefs_go_on && gap(ceiling()) > std::max(goal_.tolerance, BeliefGame::least_gap);
      done_ = done_ || (!goal_.seek_exact && gap(ceiling()) <= goal_.tolerance / 2);
      timed_.report(seconds_since(start_) / seconds_,
                    fmt::format("gamma_p near {:.6f}, gap {:.0e}", search_.best().rate,
                                std::max(gap(ceiling()), 0.0)));
    }
  }

  [[nodiscard]] bool is_turn_of(const BeliefGame& beliefs, const Refinement& late) const {
    const double lead = gap(late.best().ceiling) / gap(beliefs.best().ceiling);
    return static_cast<double>(beliefs.steps()) <
           static_cast<double>(late.steps()) * std::clamp(2 * lead, 0.5, 16.0);
  }

  /// Each returns whether another round could help.
  bool play_round(BeliefGame& beliefs) {
    const bool grown = beliefs.refine(search_.best().rate, search_.best().word.size());
    keep_time_to_prove();
    look_for_words(beliefs.sample(random_));
    return grown;
  }

  bool play_round(Refinement& late) {
    // Within the tolerance, W may still grow this much in search of the exact value.
    constexpr std::size_t further_factor = 8, further_words = 2000;
    constexpr int most_idle_rounds = 8;
    if (gap(ceiling()) <= std::max(closed_gap, goal_.tolerance / 2))
      most_words_ = std::min(most_words_, further_factor * late.word_count() + further_words);
    const double wanted =
        most_words_ != SIZE_MAX ? closed_gap : std::max(closed_gap, goal_.tolerance / 2);
    late.iterate(search_.best().rate, wanted * search_.best().rate, search_.best().word.size());
    keep_time_to_prove();
    const Play sample = late.sample(random_);
    const double gap_before = gap(late.best().ceiling);
    if (gap_before > wanted) look_for_words(sample);
    const double gap_now = gap(late.best().ceiling);
    if (gap_now <= closed_gap && goal_.seek_exact) {
      done_ = close_exactly(late.best());
      if (done_) return false;
    } else if (gap_now <= wanted || gap_now < gap_before / 4) {
      // A better word, or a finer goal, may need no more than further sweeps.
      return true;
    }
    idle_rounds_ += late.grow_by(sample) ? 0 : 1;
    return idle_rounds_ < most_idle_rounds && late.word_count() <= most_words_;
  }

  void look_for_words(const Trail& sample) {
    constexpr std::size_t cycles = 6, steps_for_each_of_the_search = 20;
    const std::uint64_t steps = late_.value().steps() + (beliefs_ ? beliefs_->steps() : 0);
    for (const Symbols& word : frequent_cycles(sample, cycles)) search_.offer(word);
    search_.improve(sample.text,
                    (steps - std::exchange(steps_matched_, steps)) / steps_for_each_of_the_search,
                    random_);
  }

  [[nodiscard]] double ceiling() const {
    return std::min<double>(late_.value().best().ceiling,
                            beliefs_ ? beliefs_->best().ceiling : INFINITY);
  }
  [[nodiscard]] double gap(double ceiling) const { return ceiling / search_.best().rate - 1; }

  /// Checking a guess takes as long as several passes over it.
  void keep_time_to_prove() {
    const double checking = std::max(late_ ? 12 * late_->seconds_a_pass() : 0,
                                     beliefs_ ? beliefs_->seconds_to_prove() : 0);
    const bool wide = late_ && gap(ceiling()) > AdversaryGoal::wide_gap;
    seconds_ = std::max(goal_.seconds,
                        wide ? goal_.seconds + goal_.overtime
                             : std::min(seconds_, seconds_since(start_) + 2 * checking + 0.1));
    timed_ = caller_.within(seconds_ - seconds_since(start_) - checking - 0.08 * goal_.seconds);
  }

  void prove_lower() {
    const WordSearch::Candidate& best = search_.best();
    if (bounds_.lower.word == best.word) return;
    bounds_.lower = rounded_lower_bound(noisy_.model, noise_, best);
    lower_is_exact_ = false;
    if (!goal_.seek_exact_lower) return;
    attempt(caller_, [&] {
      // Small chains are always solved, however late it is.
      const double seconds = std::max(0.1, 0.95 * seconds_ - seconds_since(start_));
      bounds_.lower = exact_lower_bound(noisy_.model, noise_, best.word, caller_.within(seconds));
      lower_is_exact_ = true;
    });
  }

  template <class AnyGuess>
  void prove_upper(const AnyGuess& guess) {
    if (!(guess.ceiling < proved_ceiling_) || bounds_.upper.gain == bounds_.lower.rate) return;
    proved_ceiling_ = guess.ceiling;
    UpperBound bound = rounded_upper_bound(noisy_.model, noise_, guess, goal_.keep_proof, caller_);
    if (bound.gain < bounds_.upper.gain) bounds_.upper = std::move(bound);
  }

  /// True if there is nothing more to try.
  bool close_exactly(const Guess& guess) {
    prove_upper(guess);
    prove_lower();
    if (!lower_is_exact_) return true;
    auto bound = exact_upper_bound(noisy_, noise_, guess, bounds_.lower.rate, timed_);
    if (bound) bounds_.upper = std::move(*bound);
    return bound.has_value();
  }

  const Clock::time_point start_ = Clock::now();
  const Noise& noise_;
  const AdversaryGoal& goal_;
  const Control& caller_;
  /// The caller's control, with a deadline that leaves time to prove what has been found.
  Control timed_;
  const NoisyModel<double> noisy_;
  WordSearch search_;
  std::optional<Refinement> late_;
  std::optional<BeliefGame> beliefs_;
  Random random_{1};
  /// The time allowed, overtime included.
  double seconds_ = 0;
  std::uint64_t steps_matched_ = 0;
  std::size_t most_words_ = SIZE_MAX;
  int idle_rounds_ = 0;
  bool done_ = false;

  AdversaryBounds bounds_;
  double proved_ceiling_ = INFINITY;
  bool lower_is_exact_ = false;
};

}  // namespace

AdversaryBounds bound_adversary(const CostModel& model, const Noise& noise,
                                const std::vector<Symbols>& words, const AdversaryGoal& goal,
                                const Control& control) {
  return AdversarySearch(model, noise, goal, control).run(words);
}

}  // namespace bmh
