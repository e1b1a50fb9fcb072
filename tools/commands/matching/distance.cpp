#include "bmh/reports/results/distance.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "bmh/core/error.hpp"
#include "bmh/matchers/approximate/limits.hpp"
#include "bmh/tools/cli/output.hpp"
#include "bmh/tools/commands/matching/shared_options.hpp"

namespace bmh::cli {
namespace {

class DistanceCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("A", "the first string", first_);
    options.argument("B", "the second string", second_);
    options.flag("--files", "A and B are files: plain text, or one FASTA record each", files_);
    options.value("--metric", "M", "levenshtein (the default), hamming or indel", metric_)
        .suggestions = {"levenshtein", "hamming", "indel"};
    options.values("--costs", "COSTS",
                   "weights: ins=1,del=1,sub=2, or 1,1,2 in that order, or the file of a table by "
                   "letter pair; repeat it to give both",
                   costs_);
    options.flag("--align", "show a cheapest alignment", align_);
    options.flag("--matrix", "show the distance between every two prefixes", matrix_);
    declare_ignore_case(options, ignore_case_);
    reading_.declare_alphabet(options);
    reading_.declare_files(options);
    output_.declare(options);
    declare_one_thread(options);
  }

  [[nodiscard]] std::vector<std::string> other_inputs() const override {
    std::vector<std::string> paths = costs_;
    if (files_) paths.insert(paths.end(), {first_, second_});
    return paths;
  }

  int run() override {
    DistanceResult result{.metric =
                              metric_ ? parse_edit_metric(*metric_) : EditMetric::levenshtein};
    EditCosts costs = load_costs();
    output_.open();
    if (files_ && first_ == "-" && second_ == "-")
      throw InputError("standard input can be read only once; name a file");
    result.first = load(first_);
    result.second = load(second_);
    const Case target = reading_.common_case(result.first, format_, ignore_case_);
    costs.pairs = fold(costs.pairs, target, reading_.unit());
    ForeignLetters foreign(reading_);
    for (Text* letters : {&result.first, &result.second}) {
      fold(*letters, target, reading_.unit());
      if (files_) foreign.note(*letters, target);
      if (!files_ && reading_.alphabet())
        require_within(reading_.alphabet_or({}, target), *letters, in_quotes(*letters));
    }

    const Control control = Execution().control();
    if (matrix_) result.matrix = distance_matrix(result.first, result.second, result.metric, costs);
    if (align_)
      result.alignment = align(result.first, result.second, result.metric, costs, control);
    result.distance = result.alignment ? result.alignment->distance
                                       : edit_distance(result.first, result.second, result.metric,
                                                       costs, control);
    output_.write(distance_report(result, output_.format()));
    foreign.warn();
    return status_ok;
  }

 private:
  [[nodiscard]] EditCosts load_costs() const {
    EditCosts costs;
    for (const std::string& given : costs_) {
      std::error_code ignored;
      if (std::filesystem::exists(given, ignored) ||
          given.find_first_of(",;=") == std::string::npos) {
        for (auto& [pair, cost] : load_table(given, TableKind::costs, reading_))
          costs.pairs[pair] = cost;
      } else {
        parse_operation_costs(given, costs);
      }
    }
    return costs;
  }

  Text load(const std::string& argument) {
    if (!files_) return reading_.letters(argument);
    TextReader reader(argument, reading_.options());
    std::vector<TextRecord> records = read_records(reader, limits::compared_letters);
    if (records.size() != 1) {
      throw InputError(fmt::format("{} has {} records; give a file of one", reader.source_name(),
                                   records.size()));
    }
    if (reader.format() != TextFormat::plain) format_ = reader.format();
    Text letters = std::move(records.front().letters);
    // An editor ends the last line, whether or not its user means it to.
    if (reading_.unit() == Unit::code_point && letters.ends_with(U'\n')) letters.pop_back();
    return letters;
  }

  std::string first_, second_;
  std::optional<std::string> metric_;
  std::vector<std::string> costs_;
  bool files_ = false, align_ = false, matrix_ = false, ignore_case_ = false;
  Reading reading_;
  Output output_;
  TextFormat format_ = TextFormat::plain;
};

}  // namespace

CommandEntry distance_command() {
  return {"distance", "the edit distance of two strings, with its alignment and matrix",
          "bmh distance informacion informatica --align\n"
          "bmh distance kitten sitting --costs ins=1,del=1,sub=1.5 --matrix\n"
          "bmh distance --files first.fasta second.fasta",
          make_command<DistanceCommand>};
}

}  // namespace bmh::cli
