#include "bmh/core/limits.hpp"

#include <fmt/format.h>

#include "bmh/core/error.hpp"
#include "bmh/core/numbers.hpp"

namespace bmh::limits {

void require(std::uint64_t amount, std::uint64_t limit, std::string_view what,
             std::string_view remedy) {
  if (amount > limit) {
    throw LimitError(
        fmt::format("too many {}: the limit is {}; {}", what, with_commas(limit), remedy));
  }
}

}  // namespace bmh::limits
