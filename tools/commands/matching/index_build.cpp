#include <fmt/format.h>

#include "bmh/matchers/index/indexed_text.hpp"
#include "bmh/reports/table/prose.hpp"
#include "bmh/tools/cli/output.hpp"
#include "bmh/tools/cli/terminal.hpp"
#include "bmh/tools/commands/matching/shared_options.hpp"

namespace bmh::cli {
namespace {

class IndexBuildCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("FILE", text_file_help, path_);
    options.argument("-o,--output", "the index file, written whole or not at all", index_path_)
        .value_name = "INDEX";
    pivots_.declare(options, execution_);
    declare_ignore_case(options, ignore_case_);
    reading_.declare_alphabet(options);
    reading_.declare_files(options);
    options.value("--format", "F", "of the summary: text, json, csv, markdown or latex", format_);
    execution_.declare(options);
  }

  int run() override {
    const Format format = parse_format(format_.value_or("text"), table_formats());
    const Control control = execution_.control();
    OutputFile file(index_path_);
    StoredIndex stored;
    stored.text.reading = reading_.options();
    stored.text.ignore_case =
        reading_.common_case({}, TextFormat::plain, ignore_case_) != Case::keep;
    const LoadedText text = load_new_text(path_, index_path_, stored.text);
    stored.index =
        build_index(text.records, draw_pivots(text.records, pivots_.options(execution_)), control);
    std::uint64_t bytes = 0;
    write_index(stored, [&](std::string_view piece) {
      file.write(piece);
      bytes += piece.size();
    });
    file.commit();
    clear_progress();
    ForeignLetters foreign(reading_);
    for (const TextRecord& record : text.records) foreign.note(record.letters, text.folded_to);
    foreign.warn();

    const std::size_t pivots = stored.index.pivots.size();
    const Report summary{
        "index build",
        {Row()
             .add("letters", stored.text.letters)
             .add("records", text.records.size())
             .add("pivots", pivots)
             .add("bytes", bytes)},
        {},
        fmt::format("indexed {} with {}\n", prose::counted(stored.text.letters, "letter"),
                    prose::counted(pivots, "pivot"))};
    if (!is_standard_output(index_path_)) write_file("-", render(summary, format));
    return status_ok;
  }

 private:
  std::string path_, index_path_;
  std::optional<std::string> format_;
  bool ignore_case_ = false;
  PivotChoice pivots_{PivotOptions()};
  Reading reading_;
  Execution execution_;
};

}  // namespace

CommandEntry index_build_command() {
  return {"index build", "build the pivot index of a text",
          "bmh index build words.txt -o words.index --pivots 30", make_command<IndexBuildCommand>};
}

}  // namespace bmh::cli
