#pragma once

#include "bmh/tools/benchmarks/benchmark.hpp"

namespace bmh::bench {

/// The rows in Markdown, each marked as meeting or missing its target.
[[nodiscard]] std::string markdown_table(const std::vector<Result>& results);

/// The processor, its cores and the compiler, in a sentence.
[[nodiscard]] std::string describe_machine();

}  // namespace bmh::bench
