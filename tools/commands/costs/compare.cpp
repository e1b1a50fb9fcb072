#include "bmh/reports/results/analyze.hpp"
#include "bmh/tools/cli/output.hpp"
#include "bmh/tools/cli/plot.hpp"
#include "bmh/tools/commands/costs/flags.hpp"

namespace bmh::cli {
namespace {

class CompareCommand final : public Command {
 public:
  void declare(Options& options) override {
    flags_.declare(options);
    output_.declare(options);
    plot_.declare(options, "the matchers side by side");
  }

  int run() override {
    const Subject subject = flags_.subject.load();
    const AnalysisOptions options = flags_.options(subject);
    if (plot_.wanted()) SubjectChoice::only(subject, "--plot");
    output_.open();
    plot_.open();
    std::vector<Comparison> comparisons;
    comparisons.reserve(subject.patterns.size());
    for (const Pattern& pattern : subject.patterns)
      comparisons.push_back(compare(pattern, options, flags_.execution.control()));
    if (plot_.wanted()) plot_.write(comparison_figure(comparisons.front().matchers));
    output_.write(comparison_report(comparisons));
    return status_ok;
  }

 private:
  AnalysisFlags flags_{comparison_effort};
  Output output_;
  Plot plot_;
};

}  // namespace

CommandEntry compare_command() {
  return {"compare", "all exact matchers side by side, and which leads at each p",
          "bmh compare GAATTC --alphabet dna --plot matchers.svg", make_command<CompareCommand>};
}

}  // namespace bmh::cli
