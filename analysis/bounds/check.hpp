#pragma once

#include <string>

#include "bmh/analysis/bounds/heads.hpp"

namespace bmh {

/// In order: a statement of several parts has the greatest of their verdicts.
enum class Verdict { not_applicable, holds, undecided, violated };

/// What a verdict rests on.
enum class Evidence { proof, simulation, none };

/// One statement beside the true value.
struct BoundCheck {
  enum class Side { at_most, at_least, about };

  std::string name, statement;
  Side side = Side::at_most;
  /// Absent if the statement does not apply, or a value is past a limit.
  std::optional<Enclosure> limit = {}, value = {};
  /// A floating-point figure for the value, where `value` is only a rough bracket.
  std::optional<double> best_figure = {};
  Verdict verdict = Verdict::undecided;
  Evidence evidence = Evidence::proof;
  /// The particulars of this case, or why there is no verdict.
  std::string note = {};
  /// Further checks of the same statement.
  std::vector<BoundCheck> parts = {};

  /// Sets the verdict from `limit` and `value`. It is `undecided` unless their intervals decide.
  BoundCheck& judge();
  /// Marks the statement as one that says nothing here.
  BoundCheck& rule_out(std::string why);

  /// `best_figure`, or else the end of `value` that leaves the least room.
  [[nodiscard]] std::optional<Rational> value_figure() const;
  /// The room that the value leaves; negative if it is violated. For an estimate, its error.
  [[nodiscard]] std::optional<Rational> slack() const;
  /// limit / value, or its inverse for a lower bound: 1 if it is tight.
  [[nodiscard]] std::optional<Rational> looseness() const;
};

}  // namespace bmh
