#include "bmh/tools/cli/command.hpp"

namespace bmh::cli {

CommandGroup costs_group();
CommandGroup simulation_group();
CommandGroup surveys_group();
CommandGroup pictures_group();
CommandGroup matching_group();

const std::vector<CommandGroup>& command_groups() {
  static const std::vector<CommandGroup> all{costs_group(), simulation_group(), surveys_group(),
                                             pictures_group(), matching_group()};
  return all;
}

const std::vector<CommandEntry>& commands() {
  static const auto all = [] {
    std::vector<CommandEntry> entries;
    for (const CommandGroup& group : command_groups()) {
      entries.insert(entries.end(), group.entries.begin(), group.entries.end());
    }
    return entries;
  }();
  return all;
}

}  // namespace bmh::cli
