#include <numeric>

#include "bmh/matchers/exact/tables.hpp"
#include "bmh/perturb/finite.hpp"
#include "bmh/perturb/scaled_chances.hpp"
#include "bmh/perturb/walk.hpp"

namespace bmh {
namespace {

using State = CostMachine::State;

/// Rounding makes the chances drift from a sum of 1, the same way at every letter.
void normalise(std::span<double> chances) {
  const double sum = std::accumulate(chances.begin(), chances.end(), 0.0);
  for (double& chance : chances) chance = chance < negligible_chance ? 0 : chance / sum;
}

/// Its state is the chance of each state of the machine.
template <class Number, class Held = typename ScaledChances<Number>::Held>
class MachineTotal final : public SummingWalker<Held> {
 public:
  MachineTotal(const CostMachine& machine, const Noise& noise) : chances(noise), machine_(machine) {
    MachineTotal::restart();
  }

  void restart() override {
    this->state.assign(machine_.size(), 0);
    this->state[0] = chances.unit();
  }
  [[nodiscard]] std::uint64_t steps() const override {
    return machine_.size() * machine_.classes();
  }

  void read(SymbolView letters, bool last) override {
    Held spent = 0;
    if constexpr (ScaledChances<Number>::exact) std::swap(spent, this->sum);
    for (std::size_t at = 0; at < letters.size(); ++at) {
      next_.assign(machine_.size(), 0);
      chances.carry(spent);
      for (State from = 0; from < machine_.size(); ++from) {
        const Held& mass = this->state[from];
        if (mass < negligible_chance) continue;
        const std::uint32_t refund = last ? machine_.refund(from, letters.size() - at) : 0;
        Held cost = 0;
        for (Symbol actual = 0; actual < machine_.classes(); ++actual) {
          const auto& step = machine_.step(from, actual);
          add_product(next_[step.next], mass, chances(letters[at], actual));
          cost += chances(letters[at], actual) * (step.cost - refund);
        }
        add_product(spent, mass, cost);
      }
      this->state.swap(next_);
      chances.next_letter();
    }
    this->sum += spent;
    if constexpr (!ScaledChances<Number>::exact) normalise(this->state);
  }

  ScaledChances<Number> chances;

 private:
  const CostMachine& machine_;
  std::vector<Held> next_;
};

/// Its state has two halves. At d, the first holds the chance that the next head is d letters on.
/// The second holds the comparisons that a head there will owe for the letters read so far, if the
/// d + 1 letters to come are the pattern's last.
template <class Number, class Held = typename ScaledChances<Number>::Held>
class HorspoolTotal final : public SummingWalker<Held> {
 public:
  HorspoolTotal(const Pattern& pattern, Metric metric, const Noise& noise)
      : chances(noise),
        shifts_(horspool_shifts(pattern)),
        m_(pattern.size()),
        classes_(noise.classes()) {
    if (metric == Metric::comparisons)
      sought_.assign(pattern.symbols().rbegin(), pattern.symbols().rend() - 1);
    HorspoolTotal::restart();
  }

  void restart() override {
    this->state.assign(2 * m_, 0);
    this->state[m_ - 1] = chances.unit();
  }
  [[nodiscard]] std::uint64_t steps() const override { return 2 * m_; }

  void read(SymbolView letters, bool /*last*/) override {
    const std::span<Held> heads(this->state.data(), m_), owed(this->state.data() + m_, m_);
    Held spent = 0, head_within = 0, head_here = 0;
    if constexpr (ScaledChances<Number>::exact) std::swap(spent, this->sum);
    for (const Symbol letter : letters) {
      spent += heads[0];
      chances.carry(spent);
      head_within = 0;
      for (std::size_t ahead = 0; ahead < sought_.size(); ++ahead) {
        head_within += heads[ahead];
        owed[ahead] += head_within;
        add_product(ahead == 0 ? spent : owed[ahead - 1], owed[ahead],
                    chances(letter, sought_[ahead]));
        owed[ahead] = 0;
      }
      head_here = heads[0];
      std::move(heads.begin() + 1, heads.end(), heads.begin());
      heads.back() = 0;
      for (Held& head : heads) chances.carry(head);
      for (Symbol actual = 0; actual < classes_; ++actual)
        add_product(heads[shifts_[actual] - 1], head_here, chances(letter, actual));
      chances.next_letter();
    }
    this->sum += spent;
    if constexpr (!ScaledChances<Number>::exact) normalise(heads);
  }

  ScaledChances<Number> chances;

 private:
  ShiftTable shifts_;
  Symbols sought_;
  std::size_t m_, classes_;
};

/// Its state is the chance of each state of the machine, then for each the expected excess of the
/// total over its mean, on that event. Sums of squares would cancel; these do not.
class MachineVariance final : public SummingWalker<double> {
 public:
  MachineVariance(const CostMachine& machine, const Noise& noise)
      : machine_(machine), chances_(noise) {
    MachineVariance::restart();
  }

  void restart() override {
    state.assign(2 * machine_.size(), 0);
    state[0] = 1;
  }
  [[nodiscard]] std::uint64_t steps() const override {
    return 2 * machine_.size() * machine_.classes();
  }

  void read(SymbolView letters, bool last) override {
    const std::size_t size = machine_.size();
    for (std::size_t at = 0; at < letters.size(); ++at) {
      next_.assign(2 * size, 0);
      double mean = 0, square = 0, covariance = 0;
      for (State from = 0; from < size; ++from) {
        if (state[from] < negligible_chance) continue;
        const std::uint32_t refund = last ? machine_.refund(from, letters.size() - at) : 0;
        for (Symbol actual = 0; actual < machine_.classes(); ++actual) {
          const auto& step = machine_.step(from, actual);
          const double chance = chances_(letters[at], actual), cost = step.cost - refund;
          const double mass = state[from] * chance, excess = state[size + from] * chance;
          next_[step.next] += mass;
          next_[size + step.next] += excess + mass * cost;
          mean += mass * cost;
          square += mass * cost * cost;
          covariance += excess * cost;
        }
      }
      sum += square - mean * mean + 2 * covariance;
      const double drift = std::accumulate(next_.begin() + std::ssize(next_) / 2, next_.end(), 0.0);
      for (State to = 0; to < size; ++to) next_[size + to] -= next_[to] * drift;
      state.swap(next_);
    }
    normalise({state.data(), size});
  }

 private:
  const CostMachine& machine_;
  Chances<double> chances_;
  std::vector<double> next_;
};

template <class Number, class Total>
Number total_of(Total walker, const BaseText& text, std::size_t m, const Control& control) {
  if constexpr (ScaledChances<Number>::exact) {
    walk(text, m, walker, control);
    return walker.chances.value_of(walker.sum);
  } else {
    return sum_over(text, m, walker, control);
  }
}

}  // namespace

template <class Number>
Number machine_total(const CostMachine& machine, const Noise& noise, const BaseText& text,
                     const Control& control) {
  return total_of<Number>(MachineTotal<Number>(machine, noise), text, machine.shortest_text(),
                          control);
}

template <class Number>
Number horspool_total(const Pattern& pattern, Metric metric, const Noise& noise,
                      const BaseText& text, const Control& control) {
  return total_of<Number>(HorspoolTotal<Number>(pattern, metric, noise), text, pattern.size(),
                          control);
}

double machine_variance(const CostMachine& machine, const Noise& noise, const BaseText& text,
                        const Control& control) {
  MachineVariance walker(machine, noise);
  return std::max(0.0, sum_over(text, machine.shortest_text(), walker, control));
}

template double machine_total(const CostMachine&, const Noise&, const BaseText&, const Control&);
template Rational machine_total(const CostMachine&, const Noise&, const BaseText&, const Control&);
template double horspool_total(const Pattern&, Metric, const Noise&, const BaseText&,
                               const Control&);
template Rational horspool_total(const Pattern&, Metric, const Noise&, const BaseText&,
                                 const Control&);

}  // namespace bmh
