#include "bmh/perturb/adversary/late_game.hpp"

#include "bmh/perturb/fixed_point.hpp"

namespace bmh {

template <class Number>
LateGame<Number>::LateGame(const NoisyModel<Number>& noisy_model, const WordSet& word_set,
                           const Control& control)
    : noisy(noisy_model),
      words(word_set),
      control_(control),
      width_((noisy.classes() + lanes - 1) / lanes * lanes),
      near_reach_(std::min(noisy.size(), noisy.model.sought().size())),
      first_bonus_(words.size() + 1) {
  if (!noisy.model.sought().empty()) tabulate_look_ahead();
}

/// A letter not yet written is taken to be the one sought, which can only raise the charge.
template <class Number>
void LateGame<Number>::tabulate_look_ahead() {
  const Symbols& sought = noisy.model.sought();
  const std::size_t reach = sought.size(), states = noisy.size();
  // Noise is uniform, so all the pattern's letters have the chances of class 0.
  const Number &hit = noisy.chances.same[0], &miss = noisy.chances.drawn[0];
  // At [length][k], for the current word's suffix of that length: the chance that it and the
  // letters after it spell the pattern's last k + 1, leaving out the letter just after it.
  std::vector<std::vector<Number>> found(words.longest() + 1, std::vector<Number>(reach, 1));
  for (std::size_t k = 1; k < reach; ++k) found[0][k] = found[0][k - 1] * hit;
  base_charges_.resize(words.size() * states);
  for (WordSet::Index word = 1; word < words.size(); ++word) {
    if (word % 64 == 0) control_.check();
    const std::size_t length = words[word].length;
    const Symbol first = words[word].first;
    std::vector<Number>& here = found[length];
    for (std::size_t k = 0; k < reach; ++k) {
      here[k] = first == sought[k] ? hit : miss;
      if (k > 0) here[k] *= found[length - 1][k - 1];
      if constexpr (std::is_same_v<Number, double>) here[k] = here[k] < 1e-30 ? 0 : here[k];
    }
    const std::size_t far = bonuses_.size(), near = far + width_;
    if (length < reach) bonuses_.resize(near + std::max(near_reach_, length) - length);
    first_bonus_[word + 1] = bonuses_.size();
    Number sum{};
    for (std::size_t k = reach; k-- > 0;) {
      if (k >= length)
        bonuses_[k < near_reach_ ? near + k - length : far + sought[k - length]] +=
            here[k] * noisy.chances.kept;
      sum += k >= length ? Number(here[k] * miss) : here[k];
      if (k < states) base_charges_[word * states + k] = sum;
    }
    base_charges_[word * states] += noisy.cost(0, first);
  }
}

template <class Number>
Number LateGame<Number>::charge(WordSet::Index word, Symbol letter, State state) const {
  if (base_charges_.empty()) return noisy.cost(state, words[word].first);
  Number sum = base_charges_[word * noisy.size() + state];
  if (!has_bonuses(word)) return sum;
  const std::size_t length = words[word].length;
  for (std::size_t k = std::max<std::size_t>(state, length); k < near_reach_; ++k) {
    if (noisy.model.sought()[k - length] == letter) sum += near_bonuses(word)[k - length];
  }
  return sum + bonuses_[first_bonus_[word] + letter];
}

template <class Number>
void LateGame<Number>::reveal_first_letter(WordSet::Index word, std::vector<Number>& values) const {
  const WordSet::Word& spelling = words[word];
  const std::size_t states = noisy.size();
  // The next letter is not written yet, so it earns every bonus.
  Number bonus{};
  for (std::size_t letter = 0; has_bonuses(word) && letter < width_; ++letter)
    bonus += bonuses_[first_bonus_[word] + letter];
  for (State state = states; state-- > 0;) {
    if (state >= spelling.length && state < near_reach_)
      bonus += near_bonuses(word)[state - spelling.length];
    Number& value = values[word * states + state] =
        noisy.expected(state, spelling.first, &values[spelling.suffix * states]);
    if (!base_charges_.empty())
      value += base_charges_[word * states + state] - noisy.cost(state, spelling.first) + bonus;
  }
}

template <class Number>
void LateGame<Number>::reveal(WordSet::Index word, const Number* __restrict shorter,
                              Number* __restrict here, Number* __restrict bonus) const {
  const std::size_t states = noisy.size(), width = width_ / lanes * lanes,
                    length = words[word].length;
  const Symbol first = words[word].first;
  const Number kept = noisy.chances.kept;
  const Number* const base_charges =
      base_charges_.empty() ? nullptr : &base_charges_[word * states];
  for (std::size_t letter = 0; letter < width; ++letter)
    bonus[letter] = has_bonuses(word) ? bonuses_[first_bonus_[word] + letter] : Number{};
  for (State state = states; state-- > 0;) {
    if (state >= length && state < near_reach_)
      bonus[noisy.model.sought()[state - length]] += near_bonuses(word)[state - length];
    Number* const row = here + state * width;
    const Number* const after = shorter + noisy.model.step(state, first).next * width;
    const Number base = base_charges != nullptr ? base_charges[state] : noisy.cost(state, first);
    const auto redraws = noisy.redraws(state);
    for (std::size_t group = 0; group < width; group += lanes) {
      std::array<Number, lanes> sum;
      for (std::size_t lane = 0; lane < lanes; ++lane) sum[lane] = after[group + lane];
      if (!redraws.empty()) {
        for (Number& part : sum) part *= kept;
        for (const auto& [target, chance] : redraws) {
          for (std::size_t lane = 0; lane < lanes; ++lane)
            sum[lane] += chance * shorter[target * width + group + lane];
        }
      }
      for (std::size_t lane = 0; lane < lanes; ++lane)
        row[group + lane] = sum[lane] + base + bonus[group + lane];
    }
  }
}

template <class Number>
void LateGame<Number>::sweep(const std::vector<Number>& values, std::vector<Number>& improved,
                             Policy* policy) const {
  const std::size_t states = noisy.size(), classes = noisy.classes(), width = width_;
  improved.resize(values.size());
  if (policy != nullptr) policy->resize(values.size());
  // At [length][state][letter]: what the letter is worth after the current word's suffix of that
  // length.
  std::vector<Number> worths((words.longest() + 1) * states * width), bonus(width);
  const std::size_t check_every = 1 + 20'000 / (states * width);
  for (WordSet::Index word = 0, until_check = 0; word < words.size(); ++word) {
    if (until_check-- == 0) {
      control_.check();
      until_check = check_every;
    }
    Number* const here = &worths[words[word].length * states * width];
    if (word != 0) reveal(word, here - states * width, here, bonus.data());
    for (Symbol letter = 0; letter < classes; ++letter) {
      const WordSet::Index longer = words.extended(word, letter);
      for (State state = 0; longer != WordSet::none && state < states; ++state)
        here[state * width + letter] = values[longer * states + state];
    }
    for (State state = 0; state < states; ++state) {
      const Number* const row = here + state * width;
      Number most = row[0];
      for (std::size_t letter = 1; letter < classes; ++letter) most = std::max(most, row[letter]);
      if (policy != nullptr)
        (*policy)[word * states + state] = std::find(row, row + classes - 1, most) - row;
      improved[word * states + state] = std::move(most);
    }
  }
}

template class LateGame<double>;
template class LateGame<RoundedUp>;
template class LateGame<Rational>;

}  // namespace bmh
