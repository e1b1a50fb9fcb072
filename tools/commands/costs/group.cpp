#include "bmh/tools/cli/command.hpp"

namespace bmh::cli {

CommandEntry analyze_command();
CommandEntry worst_command();
CommandEntry smoothed_command();
CommandEntry expect_command();
CommandEntry compare_command();
CommandEntry verify_command();

CommandGroup costs_group() {
  return {"What a search costs",
          {analyze_command(), worst_command(), smoothed_command(), expect_command(),
           compare_command(), verify_command()}};
}

}  // namespace bmh::cli
