#include "bmh/tools/cli/command.hpp"

namespace bmh::cli {

CommandGroup surveys_group() { return {"All patterns, and the known bounds", {}}; }

}  // namespace bmh::cli
