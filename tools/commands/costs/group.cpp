#include "bmh/tools/cli/command.hpp"

namespace bmh::cli {

CommandGroup costs_group() { return {"What a search costs", {}}; }

}  // namespace bmh::cli
