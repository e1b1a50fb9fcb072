#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "bmh/core/error.hpp"

namespace bmh::fuzz {

/// Each target defines this. It may throw `Error`; anything else is a finding.
void try_input(std::string_view bytes);

/// Makes a finding of a property that does not hold.
inline void require(bool holds, const char* property) {
  if (holds) return;
  std::fprintf(stderr, "violated: %s\n", property);
  std::abort();
}

}  // namespace bmh::fuzz

// A target is a single source file, so this is defined once.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    bmh::fuzz::try_input({reinterpret_cast<const char*>(data), size});
  } catch (const bmh::Error& error) {
    const std::string_view message = error.what();
    bmh::fuzz::require(!message.empty() && message.find('\n') == std::string_view::npos,
                       "an error is one line");
  }
  return 0;
}
