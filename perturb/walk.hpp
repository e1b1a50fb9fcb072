#pragma once

#include "bmh/core/control.hpp"
#include "bmh/perturb/base_text.hpp"

namespace bmh {

/// Pushes a distribution over states through a base text, and gathers something on the way.
class Walker {
 public:
  virtual ~Walker() = default;

  /// `last` marks a record's final m - 1 letters.
  virtual void read(SymbolView letters, bool last) = 0;
  /// Goes back to the start state, and keeps what was gathered.
  virtual void restart() = 0;
  /// The work for one letter.
  [[nodiscard]] virtual std::uint64_t steps() const = 0;
};

/// Walks each record of at least m letters; the others cost nothing.
/// Throws `LimitError` past `limits::expectation_steps`.
void walk(const BaseText& text, std::size_t m, Walker& walker, const Control& control);

/// A walker that gathers one sum, in floating point or in integers.
template <class Number>
class SummingWalker : public Walker {
 public:
  /// All that the rest of the sum depends on.
  std::vector<Number> state;
  Number sum{};
};

/// Walks, and returns the sum. On a periodic text it skips ahead once the state repeats.
[[nodiscard]] double sum_over(const BaseText& text, std::size_t m, SummingWalker<double>& walker,
                              const Control& control);

}  // namespace bmh
