#include "bmh/tools/cli/command.hpp"

namespace bmh::cli {

CommandGroup pictures_group() { return {"Pictures and pages", {}}; }

}  // namespace bmh::cli
