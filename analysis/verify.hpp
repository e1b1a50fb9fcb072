#pragma once

#include <string>

#include "bmh/core/control.hpp"
#include "bmh/core/io/byte_source.hpp"

namespace bmh {

inline constexpr std::string_view certificate_format = "bmh-certificate";
inline constexpr std::uint64_t certificate_version = 1;

struct Verification {
  bool valid;
  /// What the certificate says, in one line.
  std::string claim;
  /// What was checked, or the first thing that failed.
  std::string reason;
};

/// Checks a certificate in exact arithmetic. It trusts the matcher's cost machine, which it
/// rebuilds from the pattern, and none of the solvers.
///
/// Throws `InputError` if the file is not a certificate at all.
[[nodiscard]] Verification verify(ByteSource certificate, const Control& control = {});

}  // namespace bmh
