#pragma once

#include <string_view>
#include <vector>

namespace bmh {

/// A version of the vector kernels. All give the same results.
enum class InstructionSet { portable, avx2, avx512 };

[[nodiscard]] std::string_view name_of(InstructionSet set);

/// Those that this processor runs, slowest first.
[[nodiscard]] std::vector<InstructionSet> available_instruction_sets();

/// The one that the environment variable BMH_ISA names, or else the fastest.
/// Throws `InputError` if this processor cannot run the one named.
[[nodiscard]] InstructionSet default_instruction_set();

}  // namespace bmh

// Marks a function that is compiled for one instruction set, with all that it calls inlined.
#if defined(__x86_64__)
#define BMH_TARGET_AVX2 [[gnu::target("avx2,bmi2,popcnt"), gnu::flatten]]
#define BMH_TARGET_AVX512 \
  [[gnu::target("avx512f,avx512bw,avx512dq,avx512vl,bmi2,popcnt"), gnu::flatten]]
#else
#define BMH_TARGET_AVX2
#define BMH_TARGET_AVX512
#endif
