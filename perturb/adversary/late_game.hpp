#pragma once

#include "bmh/perturb/adversary/noisy_model.hpp"
#include "bmh/perturb/adversary/word_set.hpp"

namespace bmh {

/// The letter to write, for each word and state: `[word * states + state]`.
using Policy = Symbols;

/// The decision process of an adversary who learns the state late. docs/smoothed.md has the proof
/// that its gain bounds gamma_p from above.
///
/// A position is a word w of W, and the state before w. The adversary writes a letter a. While wa
/// is not in W, its first letter is charged, revealed and dropped. Values are indexed like a
/// `Policy`.
///
/// `Number` is `double`, `RoundedUp` or `Rational`. The noise is uniform, with 0 < p.
template <class Number>
class LateGame {
 public:
  using State = CostModel::State;

  /// `word_set` is sorted by suffix. Both arguments must outlive the game, unchanged.
  LateGame(const NoisyModel<Number>& noisy_model, const WordSet& word_set, const Control& control);

  /// One step of value iteration: for each position, the most that a letter is worth, in charges
  /// and the `values` that follow, and the first letter that is worth it. O(|W| * terms * classes)
  /// time.
  void sweep(const std::vector<Number>& values, std::vector<Number>& improved,
             Policy* policy = nullptr) const;

  /// The charge for the first letter of `word` then `letter`.
  [[nodiscard]] Number charge(WordSet::Index word, Symbol letter, State state) const;
  /// Sets the values of `word` to what they are if its first letter is revealed at once.
  void reveal_first_letter(WordSet::Index word, std::vector<Number>& values) const;

  const NoisyModel<Number>& noisy;
  const WordSet& words;

 private:
  /// Letters are taken in groups of this many, which become vector instructions.
  static constexpr std::size_t lanes = std::is_same_v<Number, double> ? 2 : 1;

  void tabulate_look_ahead();
  /// Fills `here` with what each letter is worth if the word's first letter must be revealed.
  void reveal(WordSet::Index word, const Number* shorter, Number* here, Number* bonus) const;
  [[nodiscard]] const Number* near_bonuses(WordSet::Index word) const {
    return bonuses_.data() + first_bonus_[word] + width_;
  }
  [[nodiscard]] bool has_bonuses(WordSet::Index word) const {
    return first_bonus_[word] < first_bonus_[word + 1];
  }

  const Control& control_;
  std::size_t width_, near_reach_;
  /// For each position, the charge if the next letter is not one that the look-ahead seeks. Empty
  /// for a model that does not look ahead.
  std::vector<Number> base_charges_;
  /// What the next letter adds by being one that is sought. A word shorter than the look-ahead has
  /// `width_` sums by letter, over the suffixes longer than any shift. Then comes one number for
  /// each shorter suffix that is longer than the word; it counts in the states that lie inside that
  /// suffix.
  std::vector<Number> bonuses_;
  std::vector<std::size_t> first_bonus_;
};

}  // namespace bmh
