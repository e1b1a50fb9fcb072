#pragma once

#include <cstdint>

namespace bmh {

/// The 97.5% point of Student's t, to nine places, so that the last bits of a system's logarithm
/// do not reach a result.
[[nodiscard]] double student_975(std::uint64_t degrees_of_freedom);

/// The value that a chi-squared variable exceeds with the given chance.
[[nodiscard]] double chi_squared_critical(double chance, std::uint64_t degrees_of_freedom);

}  // namespace bmh
