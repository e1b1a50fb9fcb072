#include <algorithm>

#include "bmh/perturb/finite.hpp"
#include "bmh/perturb/scaled_chances.hpp"
#include "bmh/perturb/walk.hpp"

namespace bmh {
namespace {

/// Holds, for each state, the chance of being there with each total.
template <class Number>
class LawWalker final : public Walker {
 public:
  using Held = typename ScaledChances<Number>::Held;
  using Law = CostLaw<Held>;

  LawWalker(const CostMachine& machine, const Noise& noise)
      : machine_(machine), chances_(noise), laws_(machine.size()), next_(machine.size()) {
    laws_[0].chances = {1};
  }

  [[nodiscard]] std::uint64_t steps() const override {
    return 256 * machine_.size() * machine_.classes();
  }

  void read(SymbolView letters, bool last) override {
    for (std::size_t at = 0; at < letters.size(); ++at) {
      for (CostMachine::State from = 0; from < machine_.size(); ++from) {
        const std::uint32_t refund = last ? machine_.refund(from, letters.size() - at) : 0;
        for (Symbol actual = 0; actual < machine_.classes(); ++actual) {
          const auto& [to, cost] = machine_.step(from, actual);
          add_shifted(next_[to], laws_[from], cost - refund, chances_(letters[at], actual));
        }
        laws_[from].chances.clear();
      }
      laws_.swap(next_);
      for (Law& law : laws_) trim(law);
      chances_.next_letter();
    }
  }

  void restart() override {
    for (Law& law : std::span(laws_).subspan(1)) {
      add_shifted(laws_[0], law, 0, 1);
      law.chances.clear();
    }
  }

  [[nodiscard]] CostLaw<Number> law() const {
    CostLaw<Number> law{laws_[0].least, {}};
    for (const Held& chance : laws_[0].chances) law.chances.push_back(chances_.value_of(chance));
    return law;
  }

 private:
  static void add_shifted(Law& sum, const Law& part, std::uint64_t cost, const Held& chance) {
    if (part.chances.empty() || chance == 0) return;
    const std::uint64_t least = part.least + cost;
    if (sum.chances.empty()) sum.least = least;
    if (least < sum.least) sum.chances.insert(sum.chances.begin(), sum.least - least, Held(0));
    sum.least = std::min(sum.least, least);
    const std::size_t offset = least - sum.least, count = part.chances.size();
    sum.chances.resize(std::max(sum.chances.size(), offset + count));
    // Plain pointers and a copy of the chance let the loop vectorise.
    Held* target = &sum.chances[offset];
    const Held* source = part.chances.data();
    const std::conditional_t<std::is_same_v<Held, double>, double, const Held&> weight = chance;
    for (std::size_t index = 0; index < count; ++index)
      add_product(target[index], source[index], weight);
  }

  static void trim(Law& law) {
    const auto matters = [](const Held& chance) { return chance >= negligible_chance; };
    while (!law.chances.empty() && !matters(law.chances.back())) law.chances.pop_back();
    const auto first = std::ranges::find_if(law.chances, matters);
    law.least += first - law.chances.begin();
    law.chances.erase(law.chances.begin(), first);
  }

  const CostMachine& machine_;
  ScaledChances<Number> chances_;
  std::vector<Law> laws_, next_;
};

}  // namespace

template <class Number>
CostLaw<Number> machine_law(const CostMachine& machine, const Noise& noise, const BaseText& text,
                            const Control& control) {
  LawWalker<Number> walker(machine, noise);
  walk(text, machine.shortest_text(), walker, control);
  return walker.law();
}

template CostLaw<double> machine_law(const CostMachine&, const Noise&, const BaseText&,
                                     const Control&);
template CostLaw<Rational> machine_law(const CostMachine&, const Noise&, const BaseText&,
                                       const Control&);

}  // namespace bmh
