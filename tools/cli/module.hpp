#pragma once

#include <string_view>

namespace bmh::cli {

/// The function `entry` of the module `file`, which lies beside the program or where it is
/// installed. Null if there is no such file; throws `InputError` if it cannot be loaded.
[[nodiscard]] void* module_entry(std::string_view file, const char* entry);

}  // namespace bmh::cli
