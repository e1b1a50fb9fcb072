#include "bmh/tools/cli/command.hpp"

namespace bmh::cli {

CommandEntry search_command();

CommandGroup matching_group() { return {"Searching", {search_command()}}; }

}  // namespace bmh::cli
