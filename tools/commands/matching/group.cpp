#include "bmh/tools/cli/command.hpp"

namespace bmh::cli {

CommandEntry search_command();
CommandEntry grep_command();
CommandEntry distance_command();
CommandEntry suggest_command();
CommandEntry fuzzy_command();
CommandEntry index_build_command();
CommandEntry index_search_command();
CommandEntry race_command();

CommandGroup matching_group() {
  return {"Searching",
          {search_command(), grep_command(), distance_command(), suggest_command(), fuzzy_command(),
           index_build_command(), index_search_command(), race_command()}};
}

}  // namespace bmh::cli
