#include "bmh/perturb/adversary/adversary.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "bmh/core/error.hpp"
#include "bmh/perturb/adversary/proofs.hpp"

namespace bmh {
double knob(const char* name, double fallback);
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
    keep_time_to_prove(0);
    attempt(caller_, [&] {
      for (const Symbols& word : words) {
        if (search_.best().rate <= goal_.enough) search_.offer(word);
      }
    });
    if (search_.best().rate <= goal_.enough && Refinement::is_affordable(noisy_.model)) {
      Refinement refinement(noisy_, timed_);
      attempt(caller_, [&] { refine(refinement); });
      prove_upper(refinement.best());
    }
    prove_lower();
    return std::move(bounds_);
  }

 private:
  void refine(Refinement& refinement) {
    // Within the tolerance, W may still grow this much in search of the exact value.
    constexpr std::size_t further_factor = 8, further_words = 2000;
    constexpr int most_idle_rounds = 8;
    Random random(1);
    std::size_t most_words = SIZE_MAX;
    std::uint64_t steps_matched = 0;
    for (int idle_rounds = 0;
         idle_rounds < most_idle_rounds && refinement.word_count() <= most_words;) {
      const bool within_tolerance = most_words != SIZE_MAX;
      const double wanted =
          within_tolerance ? closed_gap : std::max(closed_gap, goal_.tolerance / 2);
      refinement.iterate(search_.best().rate, wanted * search_.best().rate);
      keep_time_to_prove(refinement.seconds_a_pass());
      const Play sample = refinement.sample(random);
      const double gap_before = gap(refinement);
      if (gap_before > wanted) {
        for (const Symbols& word : frequent_cycles(sample, refinement.word_count(), 6))
          search_.offer(word);
        search_.improve(sample.text,
                        (refinement.steps() - std::exchange(steps_matched, refinement.steps())) *
                            knob("SHARE", 0.05),
                        random);
      }
      report(gap(refinement));
      if (knob("LOG", 0) > 0)
        fprintf(stderr, "%.2fs W %zu longest %zu lower %.10f (%zu) gap %.3g\n",
                seconds_since(start_), refinement.word_count(), refinement.best().words.longest(),
                search_.best().rate, search_.best().word.size(), gap(refinement));
      if (search_.best().rate > goal_.enough) return;
      if (gap(refinement) <= wanted) {
        if (!goal_.seek_exact) return;
        most_words = std::min(most_words, further_factor * refinement.word_count() + further_words);
        if (gap(refinement) > closed_gap) continue;
        if (close_exactly(refinement.best())) return;
      } else if (gap(refinement) < gap_before / 4) {
        continue;
      }
      idle_rounds += refinement.grow_by(sample) ? 0 : 1;
    }
  }

  [[nodiscard]] double gap(const Refinement& refinement) const {
    return refinement.best().ceiling / search_.best().rate - 1;
  }

  void report(double gap) const {
    timed_.report(
        seconds_since(start_) / goal_.seconds,
        fmt::format("gamma_p near {:.6f}, gap {:.0e}", search_.best().rate, std::max(gap, 0.0)));
  }

  /// Checking a guess takes as long as several passes over it.
  void keep_time_to_prove(double seconds_a_pass) {
    const double reserve = 12 * seconds_a_pass + std::min(0.2, 0.05 * goal_.seconds);
    timed_ = caller_.within(goal_.seconds - seconds_since(start_) - reserve);
  }

  void prove_lower() {
    const WordSearch::Candidate& best = search_.best();
    if (bounds_.lower.word == best.word) return;
    bounds_.lower = rounded_lower_bound(noisy_.model, noise_, best);
    lower_is_exact_ = false;
    if (!goal_.seek_exact_lower) return;
    attempt(caller_, [&] {
      // Small chains are always solved, however late it is.
      const double seconds = std::max(0.1, goal_.seconds - seconds_since(start_));
      bounds_.lower = exact_lower_bound(noisy_.model, noise_, best.word, caller_.within(seconds));
      lower_is_exact_ = true;
    });
  }

  void prove_upper(const Guess& guess) {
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
