#include "bmh/core/control.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "bmh/core/error.hpp"

namespace bmh {
namespace {

unsigned usable_cores() {
#ifdef __linux__
  // A batch scheduler may allow fewer cores than the machine has.
  if (cpu_set_t cores; sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

unsigned Control::thread_count() const { return threads != 0 ? threads : usable_cores(); }

bool Control::stopped() const {
  return (cancelled && cancelled()) ||
         (deadline != Clock::time_point::max() && Clock::now() >= deadline);
}

void Control::check() const {
  if (stopped()) throw Cancelled();
}

void Control::report(double fraction, std::string_view status) const {
  check();
  if (on_progress) on_progress(fraction, status);
}

Control Control::within(double seconds) const {
  constexpr double a_century = 3.2e9;  // Any more would overflow the clock.
  const std::chrono::duration<double> allowed(std::min(seconds, a_century));
  Control limited = *this;
  limited.deadline =
      std::min(deadline, Clock::now() + std::chrono::duration_cast<Clock::duration>(allowed));
  return limited;
}

Control Control::for_task() const { return {1, {}, cancelled, deadline}; }

void attempt(const Control& caller, const std::function<void()>& work) {
  try {
    work();
  } catch (const Cancelled&) {
    caller.check();
  } catch (const LimitError&) {
    caller.check();
  }
}

// Plain threads, because ThreadSanitizer cannot see into the system's OpenMP or oneTBB.
void parallel_for(std::uint64_t count, const Control& control, std::string_view status,
                  const std::function<void(std::uint64_t)>& task) {
  std::atomic<std::uint64_t> next = 0;
  std::atomic<std::uint64_t> done = 0;
  std::mutex failure_mutex;
  std::exception_ptr failure;
  std::uint64_t failed_index = count;
  const auto work = [&] {
    for (std::uint64_t index = 0; (index = next++) < count;) {
      try {
        control.check();
        task(index);
        const double fraction = static_cast<double>(++done) / static_cast<double>(count);
        if (!status.empty() && control.on_progress) control.on_progress(fraction, status);
      } catch (...) {
        next = count;
        const std::scoped_lock lock(failure_mutex);
        if (index < failed_index) {
          failed_index = index;
          failure = std::current_exception();
        }
      }
    }
  };
  {
    std::vector<std::jthread> helpers;
    const std::uint64_t workers = std::min<std::uint64_t>(control.thread_count(), count);
    try {
      while (helpers.size() + 1 < workers) helpers.emplace_back(work);
    } catch (const std::system_error&) {
      // The system allows no more threads; those that started share the work.
    }
    work();
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace bmh
