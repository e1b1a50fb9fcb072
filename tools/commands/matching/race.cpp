#include "bmh/reports/results/race.hpp"

#include "bmh/core/limits.hpp"
#include "bmh/tools/cli/output.hpp"
#include "bmh/tools/cli/plot.hpp"
#include "bmh/tools/commands/matching/shared_options.hpp"

namespace bmh::cli {
namespace {

class RaceCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("PATTERN", "the string to search for", pattern_);
    options.argument("FILE", text_file_help, path_);
    declare_edits(options, max_edits_);
    pivots_.declare(options, execution_);
    options.amount("--time-limit", "S", "the seconds that each matcher may take (default 30)",
                   seconds_each_);
    options.flag("--curve", "print the index's curve over the number of pivots, not the matchers",
                 curve_);
    declare_ignore_case(options, ignore_case_);
    reading_.declare_alphabet(options);
    reading_.declare_files(options);
    output_.declare(options);
    plot_.declare(options, "time, memory and the index's curve");
    declare_one_thread(options);
  }

  int run() override {
    Text letters = reading_.letters(pattern_);
    require_pattern(letters);
    output_.open();
    plot_.open();
    TextReader reader(path_, reading_.options());
    const Case target = reading_.common_case(letters, reader.format(), ignore_case_);
    reader.fold_to(target);
    fold(letters, target, reading_.unit());
    const Pattern pattern(letters, reading_.alphabet_or(letters, target));
    const std::vector<TextRecord> records = read_records(reader, limits::held_letters);
    ForeignLetters foreign(reading_);
    for (const TextRecord& record : records) foreign.note(record.letters, target);
    foreign.warn();

    const RaceOptions options{max_edits_.value_or(0), pivots_.options(execution_),
                              seconds_each_.value_or(RaceOptions().seconds_each), reading_.unit()};
    const Race result = race(pattern, records, options, execution_.control());
    if (plot_.wanted()) plot_.write(race_figure(result));
    output_.write(curve_ ? pivot_curve_report(result) : race_report(result));
    return status_ok;
  }

 private:
  std::string pattern_, path_;
  std::optional<std::uint64_t> max_edits_;
  std::optional<double> seconds_each_;
  bool curve_ = false, ignore_case_ = false;
  PivotChoice pivots_{RaceOptions().index};
  Reading reading_;
  Execution execution_;
  Output output_;
  Plot plot_;
};

}  // namespace

CommandEntry race_command() {
  return {"race", "time, memory and occurrences of every matcher on your text",
          "bmh race necessary book.txt -k 1 --plot race.svg", make_command<RaceCommand>};
}

}  // namespace bmh::cli
