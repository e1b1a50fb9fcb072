#include "bmh/tools/cli/command.hpp"

namespace bmh::cli {

CommandGroup simulation_group() { return {"Simulation", {}}; }

}  // namespace bmh::cli
