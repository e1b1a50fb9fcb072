#include "bmh/tools/cli/command.hpp"

namespace bmh::cli {

// Each is defined in its own file under tools/commands/.
CommandEntry search_command();

const std::vector<CommandEntry>& commands() {
  static const std::vector<CommandEntry> all{
      search_command(),
  };
  return all;
}

}  // namespace bmh::cli
