#pragma once

#include "bmh/matchers/approximate/letter_table.hpp"
#include "bmh/matchers/index/pivot_index.hpp"
#include "bmh/tools/cli/inputs.hpp"

/// The flags that several searching commands share.
namespace bmh::cli {

inline constexpr const char* text_file_help = "plain text, FASTA or FASTQ, gzipped or not";

Option& declare_edits(Options& options, std::optional<std::uint64_t>& max_edits);
void declare_ignore_case(Options& options, bool& ignore_case);

/// `--threads`, for a command that needs only one: a script may pass it to every command.
void declare_one_thread(Options& options);

/// `--pivots`, `--pivot-length` and `--seed`.
class PivotChoice {
 public:
  explicit PivotChoice(const PivotOptions& defaults) : defaults_(defaults) {}
  void declare(Options& options, Execution& execution);
  [[nodiscard]] PivotOptions options(const Execution& execution) const;

 private:
  PivotOptions defaults_;
  std::optional<std::uint64_t> pivots_, pivot_letters_;
};

/// A table of costs or similarities. It is text even where letters are bytes.
[[nodiscard]] LetterTable load_table(const std::string& path, TableKind kind,
                                     const Reading& reading);

/// Gathers the one warning about text letters outside `--alphabet`.
class ForeignLetters {
 public:
  explicit ForeignLetters(const Reading& reading)
      : reading_(reading), watching_(reading.alphabet().has_value()) {}

  /// Notes `letters`, which were folded to `target`, and returns them.
  TextView note(TextView letters, Case target);
  void warn() const;

 private:
  const Reading& reading_;
  bool watching_;
  Case target_ = Case::keep;
  LetterCounts counts_;
};

}  // namespace bmh::cli
