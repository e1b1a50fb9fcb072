#include "bmh/tools/cli/command.hpp"

namespace bmh::cli {

CommandEntry simulate_command();
CommandEntry perturb_command();

CommandGroup simulation_group() { return {"Simulation", {simulate_command(), perturb_command()}}; }

}  // namespace bmh::cli
