#pragma once

#include <cstdint>

namespace bmh {

/// The 97.5% point of Student's t.
[[nodiscard]] double student_975(std::uint64_t degrees_of_freedom);

/// The chance that a chi-squared variable exceeds `statistic`.
[[nodiscard]] double chi_squared_tail(double statistic, std::uint64_t degrees_of_freedom);

}  // namespace bmh
