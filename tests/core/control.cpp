#include "bmh/core/control.hpp"

#include <atomic>

#include "bmh/core/error.hpp"
#include "tests/support/catch.hpp"

namespace bmh::test {
namespace {

TEST_CASE("each task runs once, on any number of threads", "[core][threads]") {
  for (const unsigned threads : {1U, 2U, 7U}) {
    std::vector<int> runs(1000);
    std::atomic<int> reports = 0;
    parallel_for(runs.size(),
                 {.threads = threads, .on_progress = [&](double, std::string_view) { ++reports; }},
                 "tasks", [&](std::uint64_t index) { ++runs[index]; });
    CHECK(runs == std::vector<int>(1000, 1));
    CHECK(reports > 0);
  }
}

TEST_CASE("the error of the first failing task is the one thrown", "[core][threads]") {
  const auto fail_from_five = [](std::uint64_t index) {
    if (index >= 5) throw InputError(std::to_string(index));
  };
  CHECK_THROWS_WITH(parallel_for(1000, {.threads = 4}, {}, fail_from_five), "5");
}

TEST_CASE("an attempt ends at its own deadline, but passes its caller's stop on", "[core]") {
  const Control patient, stopped{.cancelled = [] { return true; }};
  CHECK_NOTHROW(attempt(patient, [&] { patient.within(-1).check(); }));
  CHECK_THROWS_AS(attempt(stopped, [&] { stopped.check(); }), Cancelled);
  CHECK_FALSE(patient.within(1e300).stopped());
}

}  // namespace
}  // namespace bmh::test
