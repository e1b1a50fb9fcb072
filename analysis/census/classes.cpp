#include "bmh/analysis/census/classes.hpp"

#include <algorithm>

namespace bmh {

RenamingClasses::RenamingClasses(const CensusQuestion& question, const LetterOrder& order)
    : sigma_(question.alphabet.size()), pinned_(order.pinned()), sizes_(pinned_ + 1, 1) {
  if (question.last) forced_ = order.ranks_of(Text(1, *question.last));
  // Without noise no other pattern can occur.
  if (question.around && question.p == 0) forced_ = order.ranks_of(*question.around);
  while (most_used() < std::min<std::uint64_t>(sigma_, pinned_ + question.length))
    sizes_.push_back(Integer(sizes_.back() * (sigma_ - most_used())));
  stems_after_ = completions(question.length - 1);
  class_count_ = completions(question.length)[0][pinned_];
}

RenamingClasses::Completions RenamingClasses::completions(std::size_t length) const {
  Completions ways(length + 1, std::vector<Integer>(most_used() + 2));
  std::ranges::fill(ways[length], 1);
  for (std::size_t position = length; position-- > 0;) {
    for (std::uint32_t used = pinned_; used <= most_used(); ++used) {
      const auto [first, last] = choices(position, used);
      for (char32_t rank = first; rank <= last; ++rank)
        ways[position][used] += ways[position + 1][used_after(used, rank)];
    }
  }
  return ways;
}

RenamingClasses::Cursor::Cursor(const RenamingClasses& classes, Integer index)
    : classes_(classes),
      stem_(classes.stems_after_.size() - 1, 0),
      used_(stem_.size() + 1, classes.pinned_) {
  for (std::size_t position = 0; position < stem_.size(); ++position) {
    for (char32_t rank = classes.choices(position, used_[position]).first;; ++rank) {
      set(position, rank);
      const Integer& with_this_rank = classes.stems_after_[position + 1][used_[position + 1]];
      if (index < with_this_rank) break;
      index -= with_this_rank;
    }
  }
}

}  // namespace bmh
