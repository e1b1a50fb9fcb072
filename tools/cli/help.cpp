#include "bmh/tools/cli/help.hpp"

#include <fmt/format.h>

#include "bmh/core/letters.hpp"
#include "bmh/reports/table/prose.hpp"

namespace bmh::cli {
namespace {

constexpr std::string_view purpose = "what a string search costs, exactly";
constexpr std::string_view conventions =
    "A file may be -, for standard input or output. Put -- before a pattern that starts with a "
    "dash.\n"
    "Exit status: 0; 1 if search or grep finds nothing, or verify rejects; 2 for bad input.\n";

void for_each_command(const std::function<void(const CommandEntry&, const Options&)>& visit) {
  for (const CommandEntry& entry : commands()) {
    const auto command = entry.make();
    Options options;
    command->declare(options);
    visit(entry, options);
  }
}

std::string label(const Option& option) {
  if (option.is_positional()) return option.names + (option.repeatable ? "..." : "");
  return fmt::format("{}{}{}", fmt::join(split<char>(option.names, ','), ", "),
                     option.value_name.empty() ? "" : " ", option.value_name);
}

std::string usage(const CommandEntry& entry, const Options& options) {
  std::string line = fmt::format("bmh {}", entry.name);
  for (const Option& option : options.all()) {
    if (option.is_positional() || option.required) line += ' ' + label(option);
  }
  return line + " [OPTIONS]";
}

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char byte : text) {
    escaped += byte == '\\'   ? "\\e"
               : byte == '-'  ? "\\-"
               : byte == '\'' ? "\\(aq"
                              : std::string(1, byte);
    if (byte == '\n') escaped += "\\&";
  }
  return escaped;
}

}  // namespace

std::string program_help() {
  std::string groups;
  for (const CommandGroup& group : command_groups()) {
    groups += fmt::format("{}:\n", group.title);
    for (const CommandEntry& entry : group.entries) {
      groups += fmt::format("  {:14}{}\n", entry.name, entry.summary);
    }
    groups += '\n';
  }
  return fmt::format(
      "bmh: {}\n\nUsage: bmh COMMAND [ARGUMENTS]\n       bmh COMMAND --help\n"
      "       bmh --version | --man | --completion\n\n{}Example:\n  {}\n\n{}",
      purpose, groups, split(commands().front().example, '\n').front(), conventions);
}

std::string command_help(const CommandEntry& entry, const Options& options) {
  constexpr std::size_t help_width = 70;
  std::vector<std::vector<std::string>> lines;
  for (const Option& option : options.all()) {
    lines.push_back({label(option), ""});
    for (const std::string_view word : split<char>(option.help, ' ')) {
      if (lines.back()[1].size() + word.size() > help_width) lines.push_back({"", ""});
      lines.back()[1] += std::string(word) + ' ';
    }
  }
  return fmt::format("bmh {}: {}\n\nUsage: {}\n\n{}\nExample:\n  {}\n", entry.name, entry.summary,
                     usage(entry, options), prose::columns(lines),
                     fmt::join(split(entry.example, '\n'), "\n  "));
}

std::string man_page(std::string_view version) {
  std::string page = fmt::format(
      ".TH BMH 1 \"\" \"bmh {}\" \"User Commands\"\n.SH NAME\nbmh \\- {}\n.SH SYNOPSIS\n"
      ".B bmh\n.I COMMAND\n[ARGUMENTS]\n.SH DESCRIPTION\n"
      "For a pattern and an alphabet, bmh finds the best, average, smoothed and worst cost of\n"
      "Boyer-Moore-Horspool and other string matchers, and confirms them by running the matchers.\n"
      ".PP\n{}\n.SH COMMANDS\n",
      version, purpose, roff(trim(conventions)));
  for_each_command([&](const CommandEntry& entry, const Options& options) {
    page += fmt::format(".SS {}\n{}\n", roff(usage(entry, options)), roff(entry.summary));
    for (const Option& option : options.all()) {
      page += fmt::format(".TP\n.B {}\n{}\n", roff(label(option)), roff(option.help));
    }
    page += fmt::format(".PP\n.nf\n{}\n.fi\n", roff(entry.example));
  });
  return page +
         ".SH ENVIRONMENT\n.TP\n.B BMH_ISA\nThe vector code to use: portable, avx2 or avx512.\n";
}

std::string bash_completion() {
  std::vector<std::string_view> first_words;
  std::string cases;
  for_each_command([&](const CommandEntry& entry, const Options& options) {
    const auto words = split(entry.name, ' ');
    first_words.push_back(words.front());
    if (words.size() > 1) {
      cases += fmt::format("  [[ $COMP_CWORD == 2 && $command == '{} '* ]] && words+=' {}'\n",
                           words[0], words[1]);
    }
    std::vector<std::string_view> flags{"--help"};
    cases += fmt::format("  if [[ $command == '{} '* ]]; then\n", entry.name);
    for (const Option& option : options.all()) {
      if (option.is_positional()) continue;
      for (const std::string_view name : split<char>(option.names, ',')) {
        flags.push_back(name);
        if (option.suggestions.empty()) continue;
        cases += fmt::format("    [[ $3 == {} ]] && words='{}'\n", name,
                             fmt::join(option.suggestions, " "));
      }
    }
    cases += fmt::format("    [[ $2 == -* ]] && words='{}'\n  fi\n", fmt::join(flags, " "));
  });
  first_words.erase(std::unique(first_words.begin(), first_words.end()), first_words.end());
  return fmt::format(
      "_bmh() {{\n  local command=\"${{COMP_WORDS[1]}} ${{COMP_WORDS[2]}} \" words=\n{}"
      "  [[ $COMP_CWORD == 1 ]] && words='{} --help --version'\n"
      "  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$2\")\n}}\n"
      "complete -o default -F _bmh bmh\n",
      cases, fmt::join(first_words, " "));
}

}  // namespace bmh::cli
