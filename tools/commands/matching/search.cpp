#include <fmt/format.h>

#include "bmh/analysis/occurrences.hpp"
#include "bmh/core/error.hpp"
#include "bmh/reports/results/matches.hpp"
#include "bmh/tools/cli/output.hpp"
#include "bmh/tools/commands/matching/shared_options.hpp"

namespace bmh::cli {
namespace {

class SearchCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.value("PATTERN", "PATTERN", "the string to search for", typed_);
    options.values("FILE", "FILE", std::string(text_file_help) + "; by default standard input",
                   paths_);
    options.value(
        "--patterns", "FILE",
        "many patterns, in place of PATTERN: one a line, FASTA, or a table with a 'pattern' column",
        list_);
    declare_edits(options, max_edits_);
    options
        .value("--matcher", "M",
               fmt::format("{}; by default horspool, or with -k myers",
                           fmt::join(FinderKind::names(), ", ")),
               matcher_)
        .suggestions = FinderKind::names();
    declare_ignore_case(options, ignore_case_);
    options.flag("--stats", "print the cost of the search, not the occurrences", stats_wanted_);
    reading_.declare_alphabet(options);
    reading_.declare_files(options);
    output_.declare(options);
    declare_one_thread(options);
  }

  [[nodiscard]] std::vector<std::string> other_inputs() const override {
    if (!list_ || !typed_) return {};
    return {*typed_};
  }

  int run() override {
    kind_ = FinderKind::choose(matcher_, max_edits_.value_or(0));
    load_patterns();
    std::vector<SearchedFile> files = open_files();
    TableWriter table = output_.table(
        "search", stats_wanted_ ? stats_row(0) : match_row(leading_cells({}, 0, {}), {}));
    ForeignLetters foreign(reading_);
    for (std::size_t index = 0; index < files.size(); ++index)
      search_file(paths_[index], std::move(files[index]), table, foreign);
    for (std::size_t pattern = 0; stats_wanted_ && pattern < patterns_.size(); ++pattern)
      table.write(stats_row(pattern));
    table.finish();
    output_.commit();
    foreign.warn();
    return std::ranges::any_of(stats_, &SearchStats::occurrences) ? status_ok : status_no;
  }

 private:
  void load_patterns() {
    if (!typed_ && !list_) throw InputError("PATTERN is missing; give one, or --patterns FILE");
    if (list_ && typed_) paths_.insert(paths_.begin(), *typed_);
    if (paths_.empty()) paths_.emplace_back("-");
    if (std::ranges::count(paths_, "-") + (list_ == "-" ? 1 : 0) > 1) {
      throw InputError("standard input can be read only once; name a file");
    }
    patterns_ =
        list_ ? reading_.pattern_list(*list_) : std::vector{reading_.letters(typed_.value_or(""))};
    for (const Text& pattern : patterns_) {
      require_pattern(pattern);
      all_letters_ += pattern;
    }
    stats_.resize(patterns_.size());
  }

  /// Meets every mistake in the files' names and the patterns' letters before any output.
  [[nodiscard]] std::vector<SearchedFile> open_files() const {
    std::vector<SearchedFile> files;
    std::vector<Case> checked;
    for (const std::string& path : paths_) {
      const Case target =
          case_for(files.emplace_back(path, reading_.options(), patterns_.size() > 1));
      if (std::ranges::count(checked, target) > 0) continue;
      checked.push_back(target);
      for (const Text& letters : patterns_) static_cast<void>(pattern_of(letters, target));
    }
    return files;
  }

  [[nodiscard]] Case case_for(const SearchedFile& file) const {
    return reading_.common_case(all_letters_, file.format(), ignore_case_);
  }

  [[nodiscard]] Pattern pattern_of(Text letters, Case target) const {
    fold(letters, target, reading_.unit());
    return {letters, reading_.alphabet_or(letters, target)};
  }

  void search_file(const std::string& path, SearchedFile file, TableWriter& table,
                   ForeignLetters& foreign) {
    const Case target = case_for(file);
    for (std::size_t pattern = 0; pattern < patterns_.size(); ++pattern) {
      Finder finder(kind_, pattern_of(patterns_[pattern], target));
      file.for_each_record(target, [&](const std::string& record, const Pieces& pieces) {
        const MatchSink write = [&](const Match& match) {
          table.write(match_row(leading_cells(path, pattern, record), match));
        };
        const Pieces watched = [&] { return foreign.note(pieces(), target); };
        stats_[pattern] +=
            finder.search(pattern == 0 ? watched : pieces, stats_wanted_ ? MatchSink() : write);
      });
    }
  }

  [[nodiscard]] Row leading_cells(const std::string& path, std::size_t pattern,
                                  const std::string& record) const {
    Row row;
    if (paths_.size() > 1) row.add("file", path);
    if (list_) row.add("pattern", shown_letters(patterns_[pattern], reading_.unit()));
    row.add("record", record);
    return row;
  }

  [[nodiscard]] Row stats_row(std::size_t pattern) const {
    Row row;
    if (list_) row.add("pattern", shown_letters(patterns_[pattern], reading_.unit()));
    return search_stats_row(row, stats_[pattern], kind_.exact != nullptr);
  }

  std::optional<std::string> typed_, list_, matcher_;
  std::vector<std::string> paths_;
  std::optional<std::uint64_t> max_edits_;
  bool ignore_case_ = false, stats_wanted_ = false;
  Reading reading_;
  Output output_;

  FinderKind kind_;
  std::vector<Text> patterns_;
  Text all_letters_;
  std::vector<SearchStats> stats_;
};

}  // namespace

CommandEntry search_command() {
  return {"search", "every occurrence of a pattern, exact or within k edits",
          "bmh search GAATTC genome.fna.gz --stats\n"
          "bmh search GATTACAGATTACA genome.fna.gz -k 2\n"
          "bmh search --patterns sites.txt genome.fna.gz -o sites.csv",
          make_command<SearchCommand>};
}

}  // namespace bmh::cli
