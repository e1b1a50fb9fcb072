#pragma once

#include <optional>
#include <string_view>

namespace bmh {

/// The file of that name in reports/explorer/web/, as it was when the program was built.
[[nodiscard]] std::optional<std::string_view> web_file(std::string_view name);

}  // namespace bmh
