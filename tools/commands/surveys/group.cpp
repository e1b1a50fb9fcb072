#include "bmh/tools/cli/command.hpp"

namespace bmh::cli {

CommandEntry census_command();
CommandEntry merge_command();
CommandEntry bounds_command();

CommandGroup surveys_group() {
  return {"All patterns, and the known bounds",
          {census_command(), merge_command(), bounds_command()}};
}

}  // namespace bmh::cli
