#pragma once

#include "bmh/perturb/adversary/play.hpp"
#include "bmh/perturb/adversary/splitter.hpp"

namespace bmh {

/// Points, their values, and how to split the belief that each letter leads to.
struct PointGuess {
  std::vector<Belief<double>> points;
  std::vector<double> values;
  /// At `[point * classes + letter]`.
  std::vector<Split<double>> splits;
  /// gamma_p is at most this, up to rounding.
  double ceiling;
};

/// A second upper bound, for patterns with many near ties.
///
/// In the late game, letters that BMH seldom reads can be anything, so W must hold exponentially
/// many words. Those words lead to almost the same belief. Here the adversary is told only which of
/// a few nearby points its belief came from, which is worth almost nothing to it.
class BeliefGame {
 public:
  /// The rounding of points leaks about this much, relative to gamma_p.
  static constexpr double least_gap = 1e-6;
  /// The arguments must outlive this object. After `Cancelled`, only `best` may be called.
  BeliefGame(const NoisyModel<double>& noisy, const Control& control);

  [[nodiscard]] static bool is_affordable(const CostModel& model);

  /// Adds points where the adversary learns most, splits afresh, and iterates the values as far as
  /// their distance from `floor` calls for. `period` is the length of the best word known. False if
  /// no point would help.
  bool refine(double floor, std::size_t period);
  [[nodiscard]] Trail sample(Random& random) const;

  [[nodiscard]] const PointGuess& best() const { return best_; }
  [[nodiscard]] std::uint64_t steps() const { return splitter_.steps; }
  /// A generous guess at how long exact arithmetic needs to check the points.
  [[nodiscard]] double seconds_to_prove() const {
    return 5e-8 * static_cast<double>(moves_.size() * after_.size());
  }

 private:
  /// One letter from one point.
  struct Move {
    /// For the letter, and for the debts left over.
    double charge, debts;
    /// The corners come last.
    Split<double> split;
    /// The round in which it was last split.
    std::uint32_t round;
  };

  [[nodiscard]] std::size_t size() const { return splitter_.values.size(); }
  [[nodiscard]] Move& chosen(std::size_t point) {
    return moves_[point * noisy_.classes() + policy_[point]];
  }
  [[nodiscard]] double worth(const Move& move) const;
  [[nodiscard]] Move move_with(std::size_t point, Symbol letter, Split<double> split);
  /// Sets the point's policy to the letter of most worth, and returns that.
  double choose(std::size_t point);
  void split_afresh(std::size_t point);
  void iterate(double floor, std::size_t period);
  [[nodiscard]] std::vector<double> frequencies();
  [[nodiscard]] double leak(std::size_t point);
  void add_moves(const std::optional<std::size_t>& like);
  void add_successor(std::size_t point);
  bool add_points();

  const NoisyModel<double>& noisy_;
  const Control& control_;
  std::vector<double> prices_;
  Splitter splitter_;
  std::vector<Move> moves_;
  Symbols policy_;
  Belief<double> after_;
  double ceiling_ = 0;
  std::uint32_t round_ = 1;
  PointGuess best_;
};

}  // namespace bmh
