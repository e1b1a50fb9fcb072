#pragma once

#include "bmh/perturb/adversary/belief.hpp"

namespace bmh {

/// Points, each a belief with a value, and the cheapest way to mix a belief from them.
///
/// That is a linear programme, solved by the revised simplex method on a short list of columns that
/// a pass over all of them refills. Few points enter, so the inverse of the basis differs from the
/// identity only in the few *tight* rows that have been pivots.
class Splitter {
 public:
  /// A point's numbers are multiples of the first, and a split's weights of the second. So a
  /// `FixedPoint` holds their products exactly.
  static constexpr double point_unit = 0x1p-26, weight_unit = 0x1p-26;

  /// Starts with the corners, at value 0.
  Splitter(std::size_t states, std::vector<double> prices);

  /// Adds a point very near `belief`.
  void add(Belief<double> belief, double value);
  [[nodiscard]] const std::vector<Belief<double>>& points() const { return points_; }
  /// The entries of a point that are not zero, the greatest chance first.
  [[nodiscard]] const std::vector<Term<double>>& entries(std::size_t point) const {
    return entries_[point];
  }

  /// Nearly the cheapest split, without its corners. It never takes more of a state than `belief`
  /// has. The points of `hint` are tried first.
  [[nodiscard]] Split<double> split(const Belief<double>& belief, const Split<double>& hint);

  /// Call `reprice` after changing a corner's.
  std::vector<double> values;
  void reprice();
  /// The multiplications spent so far, roughly.
  std::uint64_t steps = 0;

 private:
  /// A column of the programme: a point, or what is left over or overdrawn in a tight row.
  struct Column {
    enum class Kind { point, left_over, overdrawn } kind;
    std::uint32_t index;
    double saving;
  };
  struct TightRow {
    std::uint32_t row;
    /// What a further unit of this row would save, over sending it to its corner.
    double scarcity;
  };

  [[nodiscard]] double worth_at_corners(std::size_t point) const;
  [[nodiscard]] Column best_column() const;
  void find_direction(const Column& column);
  /// False once no listed column is worth bringing in.
  bool pivot();
  void find_candidates(const Belief<double>& belief);
  bool list_more_columns();
  [[nodiscard]] Split<double> feasible_split(const Belief<double>& belief);

  std::size_t states_, rows_;
  std::vector<double> prices_;
  std::vector<Belief<double>> points_;
  std::vector<std::vector<Term<double>>> entries_;
  std::vector<double> worths_at_corners_;
  /// The points again, row by row and in single precision, for the pass over all of them.
  std::vector<std::vector<float>> table_;

  // The programme in hand. It has a place for each row in which the belief is not zero.
  std::vector<std::uint32_t> row_at_, place_of_, basis_, listed_;
  std::vector<TightRow> tight_;
  std::vector<bool> is_tight_;
  /// For each tight row, its column of the inverse.
  std::vector<double> inverse_;
  std::vector<double> weights_, direction_, room_of_row_;
  /// For each point, the most of it that the belief holds, and what a unit saves.
  std::vector<float> room_, savings_;
};

}  // namespace bmh
