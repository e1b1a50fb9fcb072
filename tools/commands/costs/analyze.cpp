#include "bmh/reports/results/analyze.hpp"

#include "bmh/reports/results/subject.hpp"
#include "bmh/tools/cli/output.hpp"
#include "bmh/tools/cli/plot.hpp"
#include "bmh/tools/commands/costs/flags.hpp"

namespace bmh::cli {
namespace {

class AnalyzeCommand final : public Command {
 public:
  void declare(Options& options) override {
    flags_.declare(options);
    matcher_.declare(options);
    output_.declare(options);
    plot_.declare(options, "the costs side by side");
  }

  int run() override {
    const Subject subject = flags_.subject.load();
    const AnalysisOptions options = flags_.options(subject);
    if (plot_.wanted()) SubjectChoice::only(subject, "--plot");
    output_.open();
    plot_.open();
    Report report;
    for (const Pattern& pattern : subject.patterns) {
      const Analysis analysis =
          analyze(pattern, matcher_.kind(), options, flags_.execution.control());
      append(report, analysis_report(analysis));
      if (plot_.wanted()) plot_.write(analysis_figure(analysis));
    }
    output_.write(report);
    return status_ok;
  }

 private:
  AnalysisFlags flags_;
  MatcherChoice matcher_;
  Output output_;
  Plot plot_;
};

}  // namespace

CommandEntry analyze_command() {
  return {"analyze", "best, average, smoothed and worst cost, on one screen",
          "bmh analyze GAATTC --alphabet dna\nbmh analyze GAATTC --alphabet dna --p 0.3 --text "
          "genome.fna.gz",
          make_command<AnalyzeCommand>};
}

}  // namespace bmh::cli
