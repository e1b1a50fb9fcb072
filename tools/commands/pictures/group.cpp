#include "bmh/tools/cli/command.hpp"

namespace bmh::cli {

CommandEntry digraph_command();
CommandEntry trace_command();
CommandEntry report_command();
CommandEntry serve_command();

CommandGroup pictures_group() {
  return {"Pictures and pages",
          {digraph_command(), trace_command(), report_command(), serve_command()}};
}

}  // namespace bmh::cli
