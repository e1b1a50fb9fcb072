#include "bmh/digraph/partition.hpp"

#include <algorithm>
#include <numeric>

namespace bmh {
namespace {

using Index = std::uint32_t;

/// Groups of states, each a run of `members`, with its marked states at the front of the run.
struct Partition {
  struct Group {
    Index begin, end, marked = 0;
  };

  explicit Partition(std::vector<Index> groups_of_states)
      : group_of(std::move(groups_of_states)), members(group_of.size()), place(group_of.size()) {
    std::iota(members.begin(), members.end(), 0);
    std::ranges::stable_sort(members, {}, [&](Index state) { return group_of[state]; });
    for (Index at = 0; at < members.size(); ++at) {
      place[members[at]] = at;
      if (group_of[members[at]] == groups.size()) groups.push_back({at, at});
      ++groups.back().end;
    }
  }

  void mark(Index state) {
    Group& group = groups[group_of[state]];
    if (group.marked == 0) touched.push_back(group_of[state]);
    const Index displaced = members[group.begin + group.marked++];
    std::swap(members[place[state]], members[place[displaced]]);
    std::swap(place[state], place[displaced]);
  }

  /// Parts the marked from the unmarked. The smaller side becomes a new group.
  void split() {
    for (const Index index : touched) {
      const Group old = groups[index];
      const Index middle = old.begin + old.marked;
      groups[index].marked = 0;
      if (middle == old.end) continue;
      Group smaller{old.begin, middle}, larger{middle, old.end};
      if (old.marked > old.end - middle) std::swap(smaller, larger);
      groups[index] = larger;
      for (Index at = smaller.begin; at < smaller.end; ++at) group_of[members[at]] = groups.size();
      groups.push_back(smaller);
    }
    touched.clear();
  }

  std::vector<Index> group_of, members, place, touched;
  std::vector<Group> groups;
};

}  // namespace

std::vector<Index> coarsest_stable_partition(const std::vector<Index>& next, std::size_t letters,
                                             std::vector<Index> group_of, const Control& control) {
  // The sources of the transitions, grouped by target and letter.
  std::vector<Index> first(next.size() + 2), sources(next.size());
  for (std::size_t at = 0; at < next.size(); ++at) ++first[next[at] * letters + at % letters + 2];
  std::partial_sum(first.begin(), first.end(), first.begin());
  for (std::size_t at = 0; at < next.size(); ++at)
    sources[first[next[at] * letters + at % letters + 1]++] = at / letters;

  Partition partition(std::move(group_of));
  std::vector<Index> splitter;
  // New groups are the smaller halves, and join the end of this queue.
  for (std::size_t group = 0; group < partition.groups.size(); ++group) {
    if (group % 1024 == 0) control.check();
    splitter.assign(partition.members.begin() + partition.groups[group].begin,
                    partition.members.begin() + partition.groups[group].end);
    for (std::size_t letter = 0; letter < letters; ++letter) {
      for (const Index target : splitter) {
        const std::size_t key = target * letters + letter;
        for (Index at = first[key]; at < first[key + 1]; ++at) partition.mark(sources[at]);
      }
      partition.split();
    }
  }
  return std::move(partition.group_of);
}

}  // namespace bmh
