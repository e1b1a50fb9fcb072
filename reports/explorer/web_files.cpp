#include "bmh/reports/explorer/web_files.hpp"

#include <map>

namespace bmh {

std::optional<std::string_view> web_file(std::string_view name) {
  static const std::map<std::string_view, std::string_view> files{
// cmake/Explorer.cmake writes this list.
#include "web_files.inc"
  };
  const auto found = files.find(name);
  return found == files.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace bmh
