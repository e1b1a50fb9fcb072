#pragma once

#include <string>

#include "bmh/tools/cli/command.hpp"

/// The manual in its four forms, all made from the commands' own declarations.
namespace bmh::cli {

[[nodiscard]] std::string program_help();
[[nodiscard]] std::string command_help(const CommandEntry& entry, const Options& options);
[[nodiscard]] std::string man_page(std::string_view version);
[[nodiscard]] std::string bash_completion();

}  // namespace bmh::cli
