#include "bmh/analysis/inequalities.hpp"

#include <fmt/format.h>

#include <map>
#include <numeric>

#include "bmh/core/limits.hpp"

namespace bmh::inequalities {
namespace {

void require(bool holds, std::string_view otherwise) {
  if (!holds) throw Refuted(std::string(otherwise));
}

/// What the rest of a text is worth, from each state. Every number stands for itself over `unit`.
struct Prospect {
  Integer unit;
  std::vector<Integer> values;
  /// At k, the chance that the next k + 1 letters are a suffix of the pattern.
  std::vector<Integer> found;
};

Integer over(const Integer& unit, const Rational& value) {
  return unit / value.get_den() * value.get_num();
}

Integer common_denominator(const Rational& rate, const std::vector<Rational>& values) {
  Integer common = rate.get_den();
  for (const Rational& value : values) {
    common = lcm(common, value.get_den());
    limits::require(mpz_sizeinbase(common.get_mpz_t(), 2), limits::certificate_bits,
                    "bits in the certificate's common denominator", "it cannot be checked");
  }
  return common;
}

/// The automaton under noise. Chances are integers, over `scale`.
class Noisy {
 public:
  Noisy(const Automaton& automaton, const Pattern& pattern, const Rational& p)
      : scale(p.get_den() * pattern.alphabet().size()), automaton_(automaton) {
    for (Symbol letter = 0; letter < pattern.class_count(); ++letter) {
      changed_.emplace_back(p.get_num() * pattern.class_size(letter));
      unchanged_.emplace_back(changed_.back() + scale - p.get_num() * pattern.alphabet().size());
    }
  }

  [[nodiscard]] const Integer& chance(Symbol base, Symbol actual) const {
    return (base == actual ? unchanged_ : changed_)[actual];
  }

  /// The prospect of `base`, then whatever `later` is the prospect of: c + M `later`.
  [[nodiscard]] Prospect earlier(Symbol base, const Prospect& later) const {
    Prospect now{later.unit * scale, std::vector<Integer>(later.values.size()), later.found};
    Integer look_ahead, after;
    for (std::size_t k = now.found.size(); k-- > 0;) {
      now.found[k] =
          chance(base, automaton_.sought[k]) * (k == 0 ? later.unit : later.found[k - 1]);
      look_ahead += now.found[k];
      if (k < now.values.size()) now.values[k] = look_ahead;
    }
    for (std::size_t state = 0; state < now.values.size(); ++state) {
      for (Symbol actual = 0; actual < changed_.size(); ++actual) {
        const auto& [next, cost] = automaton_.steps[state][actual];
        if (cost != 0) after = later.values[next] + later.unit * cost;
        mpz_addmul(now.values[state].get_mpz_t(), chance(base, actual).get_mpz_t(),
                   (cost != 0 ? after : later.values[next]).get_mpz_t());
      }
    }
    return now;
  }

  /// The expected charge for `base` under a belief, and the belief after it.
  [[nodiscard]] std::pair<Rational, std::vector<Rational>> later(
      const std::vector<Rational>& belief, Symbol base) const {
    const std::size_t states = automaton_.steps.size();
    Rational charge, head_within;
    std::vector<Rational> after(belief.size());
    for (std::size_t state = 0; state < states; ++state) {
      for (Symbol actual = 0; actual < changed_.size() && belief[state] != 0; ++actual) {
        const auto& [next, cost] = automaton_.steps[state][actual];
        const Rational mass = belief[state] * chance(base, actual);
        after[next] += mass;
        if (cost != 0) charge += mass * cost;
      }
    }
    for (std::size_t ahead = 0; ahead < automaton_.sought.size(); ++ahead) {
      if (ahead < states) head_within += belief[ahead];
      (ahead == 0 ? charge : after[states + ahead - 1]) +=
          (belief[states + ahead] + head_within) * chance(base, automaton_.sought[ahead]);
    }
    for (Rational& entry : after) entry /= scale;
    return {charge / scale, std::move(after)};
  }

  /// Refuses `calls` of `earlier`, on `held` prospects at once, if the numbers would be too long.
  void require_affordable(std::uint64_t calls, std::uint64_t held, const Integer& unit,
                          std::uint64_t depth) const {
    const std::uint64_t words =
        4 + mpz_size(unit.get_mpz_t()) + depth * mpz_sizeinbase(scale.get_mpz_t(), 2) / 64;
    const std::uint64_t states = automaton_.steps.size(), reach = automaton_.sought.size();
    limits::require(saturating_product(calls * mpz_size(scale.get_mpz_t()),
                                       (states * changed_.size() + reach) * words),
                    limits::certificate_steps, "steps to check the certificate",
                    "make it with a shorter --time-limit");
    limits::require(saturating_product(held, (states + reach) * words * 8),
                    limits::certificate_memory, "bytes to check the certificate",
                    "make it with a shorter --time-limit");
  }

  const Integer scale;

 private:
  const Automaton& automaton_;
  std::vector<Integer> changed_, unchanged_;
};

/// Visits each word after its suffixes, because they have done all but the first letter of its
/// work.
class UpperCheck {
 public:
  UpperCheck(const Noisy& noisy, const Pattern& pattern, const Rational& upper,
             const std::vector<Symbols>& words, const std::vector<Rational>& h,
             const Control& control)
      : noisy_(noisy),
        pattern_(pattern),
        upper_(upper),
        h_(h),
        control_(control),
        states_(h.size() / words.size()) {
    for (const Symbols& word : words)
      require(index_.emplace(word, index_.size()).second, "a word is listed twice");
    require(index_.contains({}), "the empty word is not listed");
    for (const Symbols& word : words) {
      require(word.empty() || (index_.contains({word.begin() + 1, word.end()}) &&
                               index_.contains({word.begin(), word.end() - 1})),
              "a word is listed without one of its factors");
    }
  }

  /// Sets the prospect's values to h[word], if the word is listed.
  void read_h(const Symbols& word, Prospect& prospect) const {
    const auto entry = index_.find(word);
    for (std::size_t state = 0; entry != index_.end() && state < states_; ++state) {
      prospect.values[state] = over(prospect.unit, h_[entry->second * states_ + state]);
    }
  }

  /// `after[a]` is c_u + M_u h[v], provided that wa is not itself listed.
  void visit(const Symbols& word, std::vector<Prospect> after) {
    control_.report(static_cast<double>(++visited_) / static_cast<double>(index_.size()),
                    "checking");
    Prospect allowed{after[0].unit, after[0].values, {}};
    read_h(word, allowed);
    const Integer gain = over(allowed.unit, upper_);
    for (Integer& value : allowed.values) value += gain;
    Symbols longer = word;
    longer.push_back(0);
    for (Symbol letter = 0; letter < after.size(); ++letter) {
      longer.back() = letter;
      read_h(longer, after[letter]);
      for (std::size_t state = 0; state < states_; ++state) {
        if (after[letter].values[state] <= allowed.values[state]) continue;
        throw Refuted(fmt::format("the upper bound fails in state {} on the letters {}", state,
                                  in_quotes(pattern_.spell(longer))));
      }
    }
    std::ranges::copy(word, longer.begin() + 1);
    for (Symbol first = 0; first < after.size(); ++first) {
      longer.front() = first;
      if (!index_.contains(longer)) continue;
      std::vector<Prospect> earlier;
      earlier.reserve(after.size());
      for (const Prospect& prospect : after) earlier.push_back(noisy_.earlier(first, prospect));
      visit(longer, std::move(earlier));
    }
  }

 private:
  const Noisy& noisy_;
  const Pattern& pattern_;
  const Rational& upper_;
  const std::vector<Rational>& h_;
  const Control& control_;
  std::size_t states_, visited_ = 0;
  std::map<Symbols, std::size_t> index_;
};

}  // namespace

Automaton Automaton::machine(const CostMachine& machine) {
  Automaton automaton;
  for (CostMachine::State state = 0; state < machine.size(); ++state) {
    auto& steps = automaton.steps.emplace_back();
    for (Symbol letter = 0; letter < machine.classes(); ++letter)
      steps.push_back(machine.step(state, letter));
  }
  return automaton;
}

Automaton Automaton::heads(const Pattern& pattern) {
  const Symbols& letters = pattern.symbols();
  const auto m = static_cast<std::uint32_t>(letters.size());
  Automaton automaton{{{pattern.class_count(), {m - 1, 1}}},
                      {letters.rbegin(), letters.rend() - 1}};
  for (std::uint32_t at = 0; at + 1 < m; ++at) automaton.steps[0][letters[at]].next = m - 2 - at;
  const auto farthest =
      std::ranges::max(automaton.steps[0], {}, &CostMachine::Transition::next).next;
  for (std::uint32_t state = 1; state <= farthest; ++state)
    automaton.steps.emplace_back(pattern.class_count(), CostMachine::Transition{state - 1, 0});
  return automaton;
}

void check_potentials(const Automaton& automaton, int sign, const Rational& rate,
                      const std::vector<Rational>& h) {
  require(h.size() == automaton.steps.size(),
          "the potentials do not match the machine's states in number");
  for (std::size_t state = 0; state < h.size(); ++state) {
    for (const auto& [next, cost] : automaton.steps[state]) {
      if (sign * (cost - rate) + h[next] <= h[state]) continue;
      throw Refuted(fmt::format("the potentials of the {} case fail from state {} to state {}",
                                sign > 0 ? "worst" : "best", state, next));
    }
  }
}

void check_lower(const Automaton& automaton, const Pattern& pattern, const Rational& p,
                 const Rational& lower, const Symbols& word, const std::vector<Rational>& bias,
                 const Control& control) {
  require(bias.size() == automaton.steps.size(),
          "the bias does not match the model's states in number");
  const Noisy noisy(automaton, pattern, p);
  const std::size_t reach = automaton.sought.size();
  Prospect prospect{common_denominator(lower, bias), {}, std::vector<Integer>(reach)};
  noisy.require_affordable(reach + word.size(), 2, prospect.unit, reach + word.size());
  // The period is followed by more periods, which the look-ahead sees.
  for (std::size_t at = reach; at-- > 0; control.check())
    prospect = noisy.earlier(word[at % word.size()], prospect);
  for (const Rational& value : bias) prospect.values.push_back(over(prospect.unit, value));
  for (std::size_t at = word.size(); at-- > 0; control.check())
    prospect = noisy.earlier(word[at], prospect);
  for (std::size_t state = 0; state < bias.size(); ++state) {
    if (over(prospect.unit, lower) * word.size() + over(prospect.unit, bias[state]) <=
        prospect.values[state])
      continue;
    throw Refuted(fmt::format("the word does not earn the lower bound from state {}", state));
  }
}

void check_upper(const Automaton& automaton, const Pattern& pattern, const Rational& p,
                 const Rational& upper, const std::vector<Symbols>& words,
                 const std::vector<Rational>& h, const Control& control) {
  const std::size_t states = automaton.steps.size(), reach = automaton.sought.size();
  require(!words.empty() && h.size() == words.size() * states,
          "the values do not match the words and the model's states in number");
  const Noisy noisy(automaton, pattern, p);
  const std::size_t longest = std::ranges::max(words, {}, &Symbols::size).size();
  limits::require(longest, limits::certificate_word_letters, "letters in a word of the certificate",
                  "it cannot be checked");
  Prospect unwritten{common_denominator(upper, h), std::vector<Integer>(states),
                     std::vector<Integer>(reach)};
  noisy.require_affordable(words.size() * pattern.class_count(),
                           (longest + 2) * pattern.class_count(), unwritten.unit, reach + longest);
  // Letters not yet written are taken to be those sought, the best that the adversary could do.
  unwritten.unit *= power(noisy.scale, reach);
  for (std::size_t k = 0; k < reach; ++k) {
    const Symbol letter = automaton.sought[k];
    unwritten.found[k] = (k == 0 ? unwritten.unit : unwritten.found[k - 1]) / noisy.scale *
                         noisy.chance(letter, letter);
  }
  UpperCheck check(noisy, pattern, upper, words, h, control);
  check.read_h({}, unwritten);
  std::vector<Prospect> after;
  for (Symbol letter = 0; letter < pattern.class_count(); ++letter)
    after.push_back(noisy.earlier(letter, unwritten));
  check.visit({}, std::move(after));
}

void check_upper(const Automaton& automaton, const Pattern& pattern, const Rational& p,
                 const Rational& upper, const std::vector<BeliefPoint>& points,
                 const Control& control) {
  const std::size_t states = automaton.steps.size(), size = states + automaton.sought.size();
  const Noisy noisy(automaton, pattern, p);
  require(points.size() >= states, "there are fewer points than states");
  for (std::size_t index = 0; index < points.size(); ++index) {
    const auto& [belief, value, splits] = points[index];
    require(belief.size() == size && splits.size() == pattern.class_count(),
            "a point does not match the model in size");
    require(std::accumulate(belief.data(), belief.data() + states, Rational()) == 1,
            "a point's chances do not sum to 1");
    require(index >= states ||
                (belief[index] == 1 && std::ranges::count(belief, 0) + 1 == std::ssize(belief)),
            "the first points are not the corners");
  }
  for (std::size_t index = 0; index < points.size(); ++index) {
    control.report(static_cast<double>(index) / static_cast<double>(points.size()), "checking");
    for (Symbol letter = 0; letter < pattern.class_count(); ++letter) {
      auto [worth, rest] = noisy.later(points[index].belief, letter);
      for (const auto& [part, weight] : points[index].splits[letter]) {
        require(part < points.size() && weight >= 0,
                "a split has an unknown point or a negative weight");
        control.check();
        worth += weight * points[part].value;
        for (std::size_t row = 0; row < size; ++row) {
          if (points[part].belief[row] != 0) rest[row] -= weight * points[part].belief[row];
        }
      }
      for (std::size_t state = 0; state < states; ++state) {
        require(rest[state] >= 0, "a split takes more of a state than there is");
        if (rest[state] != 0) worth += rest[state] * points[state].value;
      }
      Rational price = 1;
      for (std::size_t ahead = 0; states + ahead < size; ++ahead) {
        price *= ratio(noisy.chance(automaton.sought[ahead], automaton.sought[ahead]), noisy.scale);
        if (rest[states + ahead] > 0) worth += price * rest[states + ahead];
      }
      if (worth <= upper + points[index].value) continue;
      throw Refuted(fmt::format("the upper bound fails at point {} on the letter {}", index,
                                in_quotes(pattern.spell({&letter, 1}))));
    }
  }
}

}  // namespace bmh::inequalities
