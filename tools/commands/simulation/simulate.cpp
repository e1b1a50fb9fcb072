#include <algorithm>

#include "bmh/core/error.hpp"
#include "bmh/reports/results/simulation.hpp"
#include "bmh/tools/cli/inputs.hpp"
#include "bmh/tools/cli/output.hpp"
#include "bmh/tools/cli/plot.hpp"
#include "bmh/tools/cli/terminal.hpp"

namespace bmh::cli {
namespace {

class SimulateCommand final : public Command {
 public:
  void declare(Options& options) override {
    subject_.declare(options);
    levels_.declare(options);
    subject_.declare_text(options, "the base text; by default the adversary's word, repeated");
    options.value("--periodic", "WORD", "take WORD repeated as the base text", word_);
    options.count("--length", "letters in a trial; by default 100,000, or all of --text", length_);
    options.count("--trials", "independent trials; by default up to 1,024", trials_, 1);
    options.amount("--precision", "W",
                   "add trials until the 95% interval of the cost per letter is at most W wide",
                   precision_);
    options.flag("--distribution", "show the trials' costs beside the normal law", distribution_);
    options.count("-k,--max-edits",
                  "count the base text's occurrences that a search within N edits finds again",
                  max_edits_);
    matcher_.declare(options);
    execution_.declare_seed(options);
    execution_.declare(options);
    plot_.declare(options,
                  "the distribution and the cost against length, or for several p against p");
    output_.declare(options);
  }

  int run() override {
    if (word_ && subject_.has_text()) {
      throw InputError("--text and --periodic each give a base text; keep one");
    }
    const std::vector<Rational> levels = levels_.values();
    const MatcherKind& matcher = matcher_.kind();
    const Text word = subject_.reading().letters(word_.value_or(""));
    const Subject subject = subject_.load(word);
    if (plot_.wanted()) SubjectChoice::only(subject, "--plot");
    const StudyOptions options = study_options(levels.size() == 1 && plot_.wanted());
    output_.open();
    plot_.open();

    const Control control = execution_.control();
    std::vector<SimulationStudy> studies;
    for (const Pattern& pattern : subject.patterns) {
      require_within(pattern.alphabet(), word, "--periodic");
      for (const Rational& p : levels) {
        const BaseChoice base = subject.text || word_
                                    ? BaseChoice{.text = subject.text, .word = word}
                                    : adversary_base(pattern, matcher, p, control);
        studies.push_back(study_simulation(pattern, matcher, p, base, options, control));
      }
    }
    if (!std::ranges::all_of(studies, [](const auto& study) { return study.base.is_settled; })) {
      warn(
          "the base text is the costliest found in a few seconds; fix it with --periodic to repeat "
          "this run anywhere");
    }
    if (plot_.wanted()) plot_.write(simulation_figure(studies));
    for (SimulationStudy& study : studies) {
      if (!distribution_) study.distribution.clear();
    }
    output_.write(simulation_report(studies));
    return status_ok;
  }

 private:
  [[nodiscard]] StudyOptions study_options(bool for_plot) const {
    return {.simulation = {.trials = trials_,
                           .seed = execution_.seed(),
                           .precision = precision_,
                           .max_edits = max_edits_},
            .length = length_,
            .with_distribution = distribution_ || for_plot,
            .with_growth = for_plot};
  }

  SubjectChoice subject_;
  NoiseLevels levels_;
  std::optional<std::string> word_;
  std::optional<std::uint64_t> length_, trials_, max_edits_;
  std::optional<double> precision_;
  bool distribution_ = false;
  MatcherChoice matcher_;
  Execution execution_;
  Plot plot_;
  Output output_;
};

}  // namespace

CommandEntry simulate_command() {
  return {"simulate", "a real matcher on perturbed texts, beside the exact expectation",
          "bmh simulate abba --p 0.3 --precision 1e-4\n"
          "bmh simulate GAATTC --alphabet dna --p 5% --text genome.fna.gz -k 1",
          make_command<SimulateCommand>};
}

}  // namespace bmh::cli
