#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <string_view>

namespace bmh {

using Clock = std::chrono::steady_clock;

[[nodiscard]] double seconds_since(Clock::time_point start);

/// How a long computation runs, reports and stops. The default uses every core, silently.
struct Control {
  /// 0 means one for each core.
  unsigned threads = 0;
  /// Receives the fraction done and a few words. Any thread may call it, so it must not block.
  std::function<void(double fraction, std::string_view status)> on_progress;
  /// Polled from any thread; true makes the computation throw `Cancelled`.
  std::function<bool()> cancelled;
  /// Passing it cancels the computation too.
  Clock::time_point deadline = Clock::time_point::max();

  [[nodiscard]] unsigned thread_count() const;
  [[nodiscard]] bool stopped() const;
  /// Throws `Cancelled` if `stopped()`.
  void check() const;
  /// `check`, then `on_progress`.
  void report(double fraction, std::string_view status) const;
  /// This control, stopping after `seconds` at the latest.
  [[nodiscard]] Control within(double seconds) const;
  /// This control, for one of many tasks: one thread, and no progress of its own.
  [[nodiscard]] Control for_task() const;
};

/// Runs `work` that the result can do without: a limit, or a deadline of its own, just ends it. A
/// stop by `caller` passes through.
void attempt(const Control& caller, const std::function<void()>& work);

/// Runs `task(0)` to `task(count - 1)` on the control's threads, in no fixed order.
///
/// Reports progress under `status`, unless that is empty. After an exception no new task starts,
/// and that of the lowest index is rethrown.
void parallel_for(std::uint64_t count, const Control& control, std::string_view status,
                  const std::function<void(std::uint64_t index)>& task);

}  // namespace bmh
