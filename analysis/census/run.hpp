#pragma once

#include <functional>
#include <string>

#include "bmh/analysis/census/plan.hpp"

namespace bmh {

/// Every `count`th task of a census, starting with task `index`. Both count from 1.
struct Shard {
  std::uint64_t index = 1, count = 1;

  /// Reads `I/N`. Throws `InputError`.
  [[nodiscard]] static Shard parse(std::string_view text);
  [[nodiscard]] std::string name() const;
  /// How many of a census's first `tasks` tasks are in this shard.
  [[nodiscard]] std::uint64_t share_of(std::uint64_t tasks) const {
    return (tasks + count - index) / count;
  }
  friend bool operator==(Shard, Shard) = default;
};

/// The counts from the first `tasks_done` tasks of one shard: what a stored file holds.
struct CensusPart {
  CensusQuestion question;
  Shard shard = {};
  std::uint64_t tasks_done = 0;
  CensusTally tally = {};
};

/// Runs the tasks of `part` that remain, up to `end` of them, on the control's threads.
///
/// Tasks join `part` in order, so it is a valid checkpoint at each call of `on_advance`, and after
/// an exception. The calls come from any thread, one at a time.
void continue_census(const CensusPlan& plan, CensusPart& part, const Control& control,
                     const std::function<void()>& on_advance = {},
                     std::optional<std::uint64_t> end = {});

/// The first flag on which two questions differ; nothing if they are the same.
[[nodiscard]] std::optional<std::string> first_difference(const CensusQuestion& one,
                                                          const CensusQuestion& other);

/// Adds up finished shards, given in any order.
class ShardMerger {
 public:
  /// Throws `InputError`, naming the shard, if it is foreign, repeated or unfinished.
  void add(const std::string& name, const CensusPart& part);
  /// The whole census. Throws `InputError`, naming them, if shards are missing.
  [[nodiscard]] CensusPart finish() const;

 private:
  std::optional<CensusPart> sum_;
  std::string first_name_;
  std::uint64_t task_count_ = 0;
  std::map<std::uint64_t, std::string> names_;
};

}  // namespace bmh
