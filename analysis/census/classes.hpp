#pragma once

#include <vector>

#include "bmh/analysis/census/question.hpp"

namespace bmh {

/// The renaming classes of a census, in order.
///
/// A class is written as the `Ranks` of its first pattern: each letter is pinned, or was used
/// before, or is the first that is neither. A *stem* is a class without the pattern's first letter.
class RenamingClasses {
 public:
  RenamingClasses(const CensusQuestion& question, const LetterOrder& order);

  /// The ranks from `first` to `last` that a position can take.
  struct Choices {
    char32_t first, last;
  };
  /// `used` counts the pinned letters, and the others before `position`.
  [[nodiscard]] Choices choices(std::size_t position, std::uint32_t used) const {
    if (position < forced_.size()) return {forced_[position], forced_[position]};
    return {0, std::min(used, sigma_ - 1)};
  }
  /// The patterns in a class of `used` letters, the pinned ones included.
  [[nodiscard]] const Integer& class_size(std::uint32_t used) const { return sizes_[used]; }
  [[nodiscard]] std::uint32_t most_used() const { return sizes_.size() - 1; }

  [[nodiscard]] const Integer& class_count() const { return class_count_; }
  [[nodiscard]] const Integer& stem_count() const { return stems_after_[0][pinned_]; }

  /// A place in the list of stems.
  class Cursor {
   public:
    /// `index` must be below `stem_count()`.
    Cursor(const RenamingClasses& classes, Integer index);

    /// Moves to the next stem, which must exist, and returns the first position that changed.
    std::size_t advance() {
      std::size_t changed = stem_.size() - 1;
      while (stem_[changed] == classes_.choices(changed, used_[changed]).last) --changed;
      set(changed, stem_[changed] + 1);
      // Forced positions come first, so none lies after one that changed.
      for (std::size_t position = changed + 1; position < stem_.size(); ++position)
        set(position, 0);
      return changed;
    }

    [[nodiscard]] const Ranks& stem() const { return stem_; }
    [[nodiscard]] std::uint32_t used() const { return used_.back(); }
    /// The ranks that complete the stem to a class.
    [[nodiscard]] Choices endings() const { return classes_.choices(stem_.size(), used()); }

   private:
    void set(std::size_t position, char32_t rank) {
      stem_[position] = rank;
      used_[position + 1] = used_after(used_[position], rank);
    }

    const RenamingClasses& classes_;
    Ranks stem_;
    std::vector<std::uint32_t> used_;
  };

  [[nodiscard]] static std::uint32_t used_after(std::uint32_t used, char32_t rank) {
    return rank == used ? used + 1 : used;
  }

 private:
  /// By position, then by the letters used: the ways to go on to `length` letters.
  using Completions = std::vector<std::vector<Integer>>;
  [[nodiscard]] Completions completions(std::size_t length) const;

  std::uint32_t sigma_, pinned_;
  Ranks forced_;
  std::vector<Integer> sizes_;
  Completions stems_after_;
  Integer class_count_;
};

}  // namespace bmh
