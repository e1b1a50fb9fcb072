#include "bmh/core/error.hpp"
#include "bmh/tools/cli/inputs.hpp"
#include "bmh/tools/cli/output.hpp"
#include "bmh/tools/cli/terminal.hpp"

namespace bmh::cli {
namespace {

class SearchCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("PATTERN", "the string to search for", pattern_);
    options.values("FILE", "FILE",
                   "plain text, FASTA or FASTQ, gzipped or not; by default standard input", files_);
    matcher_.declare(options);
    options.flag("-i,--ignore-case", "ignore case, as FASTA always does", ignore_case_);
    options.flag("--stats", "print the cost of the search, not the occurrences", stats_);
    reading_.declare_alphabet(options);
    reading_.declare_files(options);
    output_.declare(options);
  }

  int run() override {
    if (files_.empty()) files_.emplace_back("-");
    Text letters = reading_.letters(pattern_);
    require_pattern(letters);
    TableWriter table = output_.table(
        "search", Row().add("record", "").add("start", 0).add("end", 0).add("distance", 0));
    SearchStats stats;
    for (const std::string& file : files_) {
      TextReader reader(file, reading_.options());
      const Case target = reading_.common_case(letters, reader.format(), ignore_case_);
      reader.fold_to(target);
      fold(letters, target, reading_.unit());
      const auto matcher =
          matcher_.kind().make(Pattern(letters, reading_.alphabet_or(letters, target)));
      while (reader.next_record()) {
        Search search(*matcher, [&](const Window& window) {
          if (!stats_)
            table.write(Row()
                            .add("record", reader.record_name())
                            .add("start", window.start)
                            .add("end", window.start + letters.size())
                            .add("distance", 0));
        });
        for (TextView piece; !(piece = reader.read()).empty();) search.feed(piece);
        stats += search.finish();
      }
    }
    if (stats_) {
      output_.write(Report{"search",
                           {Row()
                                .add("letters", stats.letters)
                                .add("occurrences", stats.occurrences)
                                .add("comparisons", stats.comparisons)
                                .add("windows", stats.windows)}});
    } else {
      table.finish();
      output_.commit();
    }
    return stats.occurrences > 0 ? status_ok : status_no;
  }

 private:
  std::string pattern_;
  std::vector<std::string> files_;
  bool ignore_case_ = false, stats_ = false;
  MatcherChoice matcher_;
  Reading reading_;
  Output output_;
};

}  // namespace

CommandEntry search_command() {
  return {"search", "every occurrence of a pattern, overlaps included",
          "bmh search GAATTC genome.fna.gz --stats", make_command<SearchCommand>};
}

}  // namespace bmh::cli
