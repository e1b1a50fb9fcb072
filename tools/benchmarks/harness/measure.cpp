#include <fmt/format.h>
#include <sys/wait.h>

#include <cstdlib>
#include <ctime>
#include <fstream>
#include <limits>

#include "bmh/core/control.hpp"
#include "bmh/core/error.hpp"
#include "bmh/core/io/text_reader.hpp"
#include "bmh/core/limits.hpp"
#include "bmh/reports/table/escape.hpp"
#include "bmh/tools/benchmarks/benchmark.hpp"

namespace bmh::bench {
namespace {

double read_clock(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
}

double least_time(clockid_t clock, const std::function<void()>& work, double budget) {
  double least = std::numeric_limits<double>::infinity();
  do {
    const double start = read_clock(clock);
    work();
    const double spent = read_clock(clock) - start;
    least = std::min(least, spent);
    budget -= spent;
  } while (budget > 0);
  return least;
}

}  // namespace

double cpu_seconds(const std::function<void()>& work, double budget) {
  return least_time(CLOCK_PROCESS_CPUTIME_ID, work, budget);
}

double wall_seconds(const std::function<void()>& work, double budget) {
  return least_time(CLOCK_MONOTONIC, work, budget);
}

void check(bool right, const std::string& what) {
  if (!right) throw Error("wrong answer: " + what);
}

Text Session::corpus(Corpus corpus) {
  TextReader reader(corpus_path(corpus));
  Text letters;
  for (const TextRecord& record : read_records(reader, limits::held_letters)) {
    letters += record.letters;
  }
  return letters;
}

// GNU time measures the child, because one that we started ourselves would inherit our peak memory.
ProcessCost Session::run(const std::string& command) const {
  const std::string output = scratch_path("process-output");
  const std::string usage = scratch_path("process-usage");
  const auto start = Clock::now();
  const int status = std::system(
      fmt::format("BMH={} /usr/bin/time -q -f '%U %S %M' -o {} bash -o pipefail -c {} >{}",
                  escape::shell(BMH_PROGRAM), escape::shell(usage), escape::shell(command),
                  escape::shell(output))
          .c_str());
  const double wall = seconds_since(start);
  if (!WIFEXITED(status) || WEXITSTATUS(status) > 1) throw Error("this failed: " + command);
  double user = 0;
  double system = 0;
  double kibibytes = 0;
  std::ifstream(usage) >> user >> system >> kibibytes;
  return {ByteSource(output).read_all(limits::held_letters), wall, user + system, kibibytes * 1024};
}

}  // namespace bmh::bench
