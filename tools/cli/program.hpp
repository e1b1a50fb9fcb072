#pragma once

#include <string>
#include <vector>

namespace bmh::cli {

/// Runs the command that `arguments` names, and returns its exit status. Throws on bad input.
int run_program(std::vector<std::string> arguments);

}  // namespace bmh::cli
