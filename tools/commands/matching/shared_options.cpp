#include "bmh/tools/commands/matching/shared_options.hpp"

#include <fmt/format.h>

#include "bmh/tools/cli/terminal.hpp"

namespace bmh::cli {

Option& declare_edits(Options& options, std::optional<std::uint64_t>& max_edits) {
  Option& option = options.count(
      "-k,--max-edits", "allow K insertions, deletions and substitutions (default 0)", max_edits);
  option.value_name = "K";
  return option;
}

void declare_ignore_case(Options& options, bool& ignore_case) {
  options.flag("-i,--ignore-case", "ignore case, as FASTA always does", ignore_case);
}

void declare_one_thread(Options& options) {
  static std::optional<std::uint64_t> most_threads;
  options.count("--threads", "the most threads to use; this command uses one", most_threads, 1);
}

void PivotChoice::declare(Options& options, Execution& execution) {
  options.count("--pivots", fmt::format("the number of pivots (default {})", defaults_.pivots),
                pivots_, 1);
  options.count("--pivot-length",
                fmt::format("the letters in a pivot (default {}); best near the patterns' length",
                            defaults_.pivot_letters),
                pivot_letters_, 1);
  execution.declare_seed(options);
}

PivotOptions PivotChoice::options(const Execution& execution) const {
  return {pivots_.value_or(defaults_.pivots), pivot_letters_.value_or(defaults_.pivot_letters),
          execution.seed()};
}

LetterTable load_table(const std::string& path, TableKind kind, const Reading& reading) {
  const Encoding encoding =
      reading.unit() == Unit::byte ? Encoding::guess : reading.options().encoding;
  return read_letter_table(ByteSource(path), kind, encoding);
}

TextView ForeignLetters::note(TextView letters, Case target) {
  if (watching_) counts_.add(letters);
  target_ = target;
  return letters;
}

void ForeignLetters::warn() const {
  if (watching_) cli::warn(counts_.warning(reading_.alphabet_or({}, target_)));
}

}  // namespace bmh::cli
