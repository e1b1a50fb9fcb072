#include "bmh/reports/page/story.hpp"

#include <fmt/format.h>

#include <array>

#include "bmh/analysis/bounds/audit.hpp"
#include "bmh/reports/graph/graphviz.hpp"
#include "bmh/reports/page/html.hpp"
#include "bmh/reports/page/wording.hpp"
#include "bmh/reports/results/analyze.hpp"
#include "bmh/reports/results/bounds.hpp"
#include "bmh/reports/results/simulation.hpp"
#include "bmh/reports/results/smoothed.hpp"
#include "bmh/reports/results/subject.hpp"
#include "bmh/reports/results/trace.hpp"
#include "bmh/reports/table/escape.hpp"
#include "bmh/reports/table/prose.hpp"

namespace bmh {
namespace {

using TableLines = std::vector<std::vector<std::string>>;

std::string per_letter(const SearchStats& search) {
  return prose::fixed(ratio(search.comparisons, std::max<std::uint64_t>(search.letters, 1)));
}

/// Each part is the markup under one heading.
class Story {
 public:
  Story(const Pattern& pattern, const MatcherKind& matcher, const AnalysisOptions& options,
        const Control& control)
      : pattern_(pattern),
        matcher_(matcher),
        options_(options),
        analysis_(analyze(pattern, matcher, options, control)),
        smoothed_(analysis_.noisy.front().smoothed),
        p_(smoothed_.p.get_str()) {}

  [[nodiscard]] std::string command(std::string_view name, const MatcherKind& matcher,
                                    const std::vector<std::string>& more) const {
    return html::command(command_line(name, pattern_, matcher, more));
  }

  [[nodiscard]] std::string constants(const Control& /*control*/) const {
    std::string markup = html::paragraph(
        "Comparisons per letter of a long text. For the smoothed cost an adversary writes the "
        "text, and then each letter is redrawn at random with probability p.");
    markup += "<dl class=\"constants\">\n";
    for (const Card& card : constant_cards(analysis_)) {
      markup +=
          fmt::format("<div><dt>{}{}</dt><dd class=\"value\">{}</dd>", card.name,
                      card.index.empty() ? "" : " γ<sub>" + card.index + "</sub>", card.value);
      for (const std::string& detail : card.details)
        markup += "<dd>" + html::text(detail) + "</dd>";
      markup += "</div>\n";
    }
    markup += "</dl>\n";
    if (const auto& text = analysis_.text) {
      markup += html::paragraph(fmt::format(
          "On your text of {} it makes {}, or {} per letter, and finds {}.",
          prose::counted(text->letters, "letter"), prose::counted(text->comparisons, "comparison"),
          per_letter(*text), prose::counted(text->occurrences, "occurrence")));
    }
    return markup + command("analyze", matcher_, {"--p", p_});
  }

  [[nodiscard]] std::string worst_text(const Control& /*control*/) const {
    const WitnessedRate& worst = analysis_.extremes.worst;
    const Text sample = sample_of(worst, pattern_.size());
    return html::paragraph(fmt::format(
               "In the long run no text costs more than {}. Each row below is one window: the "
               "pattern is laid under the text, compared, and shifted.",
               prose::endless(worst.prefix, worst.word))) +
           html::figure(trace_svg(trace_search(pattern_, sample, matcher_))) +
           html::command(command_line("trace", pattern_, matcher_, {}, sample));
  }

  [[nodiscard]] std::string digraph(const Control& control) const {
    return html::paragraph(
               "A node is a block of text that one window of Boyer-Moore-Horspool reads, and an "
               "arc leads to a block that may come next. Every search is a walk, so the worst "
               "case is the cycle of greatest cost over length.") +
           html::figure(digraph_svg(digraph_excerpt(pattern_, control), control)) +
           command("digraph", horspool(), {"--format", "svg"});
  }

  [[nodiscard]] std::string curve(const Control& control) const {
    std::vector<Rational> levels = curve_levels();
    std::erase(levels, smoothed_.p);
    const SmoothedOptions quick{
        .tolerance = 1e-6, .time_limit = options_.smoothed.time_limit / 2, .seek_exact = false};
    std::vector<SmoothedCost> points = smoothed_curve(pattern_, levels, matcher_, quick, control);
    points.push_back(smoothed_);
    const Rational& gamma0 = analysis_.extremes.worst.rate;
    return html::paragraph(fmt::format(
               "γₚ runs from the worst case, {} at p = 0, to the average, {} at p = 1. At p = {} "
               "it is {}.{}",
               prose::number(gamma0), prose::fixed(analysis_.average), p_,
               smoothed_value(smoothed_),
               smoothed_.changes_text ? " There the adversary does better with a text that is not "
                                        "the worst without noise."
                                      : "")) +
           html::figure(smoothed_figure(pattern_, matcher_, points, gamma0, analysis_.average)) +
           command("smoothed", matcher_, {"--p", "0:1:0.05", "--plot", "curve.svg"});
  }

  [[nodiscard]] std::string simulation(const Control& control) const {
    const BaseChoice base{.prefix = smoothed_.prefix, .word = smoothed_.word, .is_adversary = true};
    const std::array studies{study_simulation(
        pattern_, matcher_, smoothed_.p, base,
        {.simulation = {.seed = options_.seed}, .with_distribution = true, .with_growth = true},
        control)};
    const Simulation& run = studies[0].simulation;
    std::string words = fmt::format(
        "The real matcher searched {} of {} each: the adversary's text, under noise p = {}. It "
        "made {:.6f} comparisons per letter, with a 95% interval from {:.6f} to {:.6f}.",
        prose::counted(run.trials, "text"), prose::counted(run.letters, "letter"), p_,
        run.rate.mean, run.rate.low.value_or(run.rate.mean), run.rate.high.value_or(run.rate.mean));
    if (const auto& expected = studies[0].expected_rate) {
      words += fmt::format(" Theory expects {:.6f} at that length.", *expected);
    }
    return html::paragraph(words) + html::figure(simulation_figure(studies)) +
           command(
               "simulate", matcher_,
               {"--p", p_, "--seed", std::to_string(options_.seed), "--plot", "simulation.svg"});
  }

  [[nodiscard]] std::string bounds(const Control& control) const {
    const BoundsOptions wanted{{}, options_.smoothed, options_.seed};
    const Truth truth = find_truth(pattern_, {smoothed_.p}, wanted, control).front();
    const BoundsAudit audit{pattern_, smoothed_.p, audit_bounds(pattern_, truth)};
    TableLines lines{{"bound", "limit", "true value", "slack", "status", "statement"}};
    for (const BoundCheck& check : audit.checks) {
      lines.push_back(check_line(check, check.name));
      lines.back().push_back(html::formula(check.statement));
    }
    return html::paragraph(
               "What was known of Boyer-Moore-Horspool, beside the true values. Here m is the "
               "pattern's "
               "length, σ the alphabet's size, K a letter's shift, and p′ the chance that a letter "
               "really changes. The command below gives the particulars of each row.") +
           html::table(lines) + html::figure(bounds_figure({audit})) +
           command("bounds", horspool(), {"--p", p_});
  }

  [[nodiscard]] std::string other_matchers(const Control& control) const {
    const Comparison comparison = compare(pattern_, options_, control);
    TableLines lines{{"matcher", "best", "average", "smoothed, p = " + p_, "worst"}};
    if (analysis_.text) lines[0].emplace_back("your text");
    for (const Analysis& each : comparison.matchers) {
      const SmoothedCost& cost = each.noisy.front().smoothed;
      lines.push_back({std::string(each.matcher.name), prose::number(each.extremes.best.rate),
                       prose::fixed(each.average),
                       cost.exact() ? prose::fixed(cost.lower) : smoothed_value(cost),
                       prose::number(each.extremes.worst.rate)});
      if (each.text) lines.back().push_back(per_letter(*each.text));
    }
    std::vector<std::string> leads;
    for (const Lead& lead : comparison.leads) {
      const std::string from = prose::fixed(lead.from, 2), to = prose::fixed(lead.to, 2);
      leads.push_back(fmt::format("{} {}{}", lead.matcher,
                                  from == to ? "at p = " + from : "from p = " + from + " to " + to,
                                  lead.proved ? "" : " (too close to call at some p)"));
    }
    return html::paragraph(fmt::format("The least smoothed cost: {}.", fmt::join(leads, "; "))) +
           html::table(lines) + html::figure(comparison_figure(comparison.matchers)) +
           command("compare", horspool(), {"--p", p_});
  }

 private:
  const Pattern& pattern_;
  const MatcherKind& matcher_;
  const AnalysisOptions& options_;
  Analysis analysis_;
  const SmoothedCost& smoothed_;
  std::string p_;
};

struct StoryPart {
  std::string_view id, heading;
  std::string (Story::*tell)(const Control&) const;
};

constexpr std::array<StoryPart, 7> story_parts{
    {{"constants", "The four constants", &Story::constants},
     {"worst-text", "The worst text", &Story::worst_text},
     {"digraph", "The digraph", &Story::digraph},
     {"curve", "The effect of noise", &Story::curve},
     {"simulation", "The simulation", &Story::simulation},
     {"bounds", "The known bounds", &Story::bounds},
     {"matchers", "The other matchers", &Story::other_matchers}}};

}  // namespace

std::string story_page(const Pattern& pattern, const MatcherKind& matcher,
                       const StoryOptions& options, const Control& control,
                       const std::function<void(const std::string&)>& on_omission) {
  const Story story(pattern, matcher, options.analysis, control);
  // A part finds gamma_p a few dozen times at most.
  const double part_seconds = 30 * std::max(1.0, options.analysis.smoothed.time_limit);
  std::string links, sections;
  for (const auto& [id, heading, tell] : story_parts) {
    std::string markup, omission;
    try {
      markup = (story.*tell)(control.within(part_seconds));
    } catch (const Cancelled&) {
      control.check();
      omission =
          fmt::format("it takes more than {}; raise --time-limit", prose::duration(part_seconds));
    } catch (const LimitError& error) {
      omission = error.what();
    } catch (const GraphvizError& error) {
      omission = error.what();
    }
    if (!omission.empty()) {
      markup = html::paragraph("This part is left out: " + omission + '.', "note");
      on_omission(fmt::format("the report leaves out '{}': {}", heading, omission));
    }
    links += fmt::format("<a href=\"#{}\">{}</a>\n", id, heading);
    sections +=
        fmt::format("<section id=\"{}\">\n<h2>{}</h2>\n{}</section>\n", id, heading, markup);
  }
  std::string made_by = "bmh report";
  for (const std::string& argument : options.arguments) made_by += ' ' + escape::shell(argument);
  const std::string title = "What it costs to search for " + prose::excerpt(pattern.letters());
  return html::document(
      title, fmt::format("<h1>{}</h1>\n{}{}<nav>\n{}</nav>\n<main>\n{}</main>\n", html::text(title),
                         html::paragraph(
                             subject_name(pattern, matcher) + ". This page was made by:", "soft"),
                         html::command(made_by), links, sections));
}

}  // namespace bmh
