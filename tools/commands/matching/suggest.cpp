#include "bmh/reports/results/matches.hpp"
#include "bmh/tools/cli/output.hpp"
#include "bmh/tools/commands/matching/shared_options.hpp"

namespace bmh::cli {
namespace {

class SuggestCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("WORD", "the word, perhaps misspelt", word_);
    options.argument("FILE", "a text or a word list, gzipped or not", path_);
    options.count("-n,--top", "the most words to suggest (default 10)", most_, 1);
    declare_edits(options, max_edits_).help = "suggest only words within K edits";
    options.flag("--case-sensitive", "count a change of case as an edit", case_sensitive_);
    reading_.declare_files(options);
    output_.declare(options);
    declare_one_thread(options);
  }

  int run() override {
    const Unit unit = reading_.unit();
    TableWriter table = output_.table("suggest", suggestion_row({}, unit));
    // A text that begins with a quoted "> " line is not FASTA to someone who wants its words.
    TextReader reader(path_, {reading_.options().encoding, true});
    const SuggestOptions options{most_.value_or(SuggestOptions().most), max_edits_,
                                 !case_sensitive_, unit};
    for (const Suggestion& suggestion : suggest(reading_.letters(word_), reader, options))
      table.write(suggestion_row(suggestion, unit));
    table.finish();
    output_.commit();
    return status_ok;
  }

 private:
  std::string word_, path_;
  std::optional<std::uint64_t> most_, max_edits_;
  bool case_sensitive_ = false;
  Reading reading_;
  Output output_;
};

}  // namespace

CommandEntry suggest_command() {
  return {"suggest", "did you mean: the nearest words of a text or word list",
          "bmh suggest definately /usr/share/dict/words", make_command<SuggestCommand>};
}

}  // namespace bmh::cli
