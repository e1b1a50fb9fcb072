#include <fmt/format.h>

#include <algorithm>

#include "bmh/core/error.hpp"
#include "bmh/matchers/exact/matcher.hpp"

// One line for each matcher: its name, and the function in its file that makes it.
// clang-format off
#define BMH_EXACT_MATCHERS(MATCHER)            \
  MATCHER("horspool", make_horspool)           \
  MATCHER("naive", make_naive)                 \
  MATCHER("morris-pratt", make_morris_pratt)   \
  MATCHER("kmp", make_kmp)                     \
  MATCHER("kmp-dfa", make_kmp_dfa)             \
  MATCHER("boyer-moore", make_boyer_moore)     \
  MATCHER("bad-character", make_bad_character) \
  MATCHER("sunday", make_sunday)               \
  MATCHER("bndm", make_bndm)
// clang-format on

#define BMH_DECLARE(name, make) std::unique_ptr<ExactMatcher> make(const Pattern&);
#define BMH_LIST(name, make) {name, make},

namespace bmh {

BMH_EXACT_MATCHERS(BMH_DECLARE)

const std::vector<MatcherKind>& exact_matchers() {
  static const std::vector<MatcherKind> kinds{BMH_EXACT_MATCHERS(BMH_LIST)};
  return kinds;
}

const MatcherKind& exact_matcher(std::string_view name) {
  std::vector<std::string_view> names;
  for (const MatcherKind& kind : exact_matchers()) {
    if (kind.name == name) return kind;
    names.push_back(kind.name);
  }
  throw InputError(
      fmt::format("there is no exact matcher {}; use {}", in_quotes(name), fmt::join(names, ", ")));
}

const MatcherKind& horspool() { return exact_matchers().front(); }

}  // namespace bmh
