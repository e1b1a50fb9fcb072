#include "bmh/reports/results/trace.hpp"

#include <filesystem>

#include "bmh/tools/cli/inputs.hpp"
#include "bmh/tools/cli/output.hpp"
#include "bmh/tools/cli/plot.hpp"
#include "bmh/tools/cli/terminal.hpp"

namespace bmh::cli {
namespace {

class TraceCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("PATTERN", "the string to search for", pattern_);
    options.argument("TEXT", "the text itself, not a file", text_);
    matcher_.declare(options);
    reading_.declare_alphabet(options);
    reading_.declare_bytes(options);
    output_.declare(options);
    plot_.declare(options, "the windows under the text");
  }

  int run() override {
    const Text letters = reading_.letters(pattern_), text = reading_.letters(text_);
    require_pattern(letters);
    const Pattern pattern(letters, reading_.alphabet_or(letters + text));
    output_.open();
    plot_.open();
    const Trace trace = trace_search(pattern, text, matcher_.kind());
    if (std::error_code ignored; std::filesystem::is_regular_file(text_, ignored)) {
      warn("TEXT is the text itself, and the file of that name is not read; `search` reads files");
    }
    LetterCounts counts;
    counts.add(text);
    warn(counts.warning(pattern.alphabet()));
    const Report report = trace_report(trace);
    if (output_.format() == Format::text) {
      output_.write(report);
    } else {
      // With no window there is no row, but the table still has its headings.
      TableWriter table = output_.table(report.command, window_row({}));
      for (const Row& row : report.results) table.write(row);
      table.finish(report.beside);
      output_.commit();
    }
    if (plot_.wanted()) plot_.write(trace_svg(trace));
    return status_ok;
  }

 private:
  std::string pattern_, text_;
  MatcherChoice matcher_;
  Reading reading_;
  Output output_;
  Plot plot_;
};

}  // namespace

CommandEntry trace_command() {
  return {"trace", "a matcher's tables, then its windows one by one",
          "bmh trace baabacba baabaaabbacbccabca\nbmh trace abab abaababab --matcher kmp",
          make_command<TraceCommand>};
}

}  // namespace bmh::cli
