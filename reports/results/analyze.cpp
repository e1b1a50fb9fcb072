#include "bmh/reports/results/analyze.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "bmh/reports/results/smoothed.hpp"
#include "bmh/reports/results/subject.hpp"
#include "bmh/reports/table/prose.hpp"

namespace bmh {
namespace {

using Lines = std::vector<std::vector<std::string>>;

Rational text_rate(const SearchStats& stats) {
  return stats.letters == 0 ? Rational(0) : ratio(stats.comparisons, stats.letters);
}

std::string smoothed_label(const SmoothedCost& cost) {
  return "smoothed, p = " + prose::number(cost.p);
}

/// An error bar, if it is long enough to see.
std::optional<chart::Interval> visible_gap(const Rational& lower, const Rational& upper) {
  if (to_double(upper) <= 1.001 * to_double(lower)) return std::nullopt;
  return chart::Interval{to_double(lower), to_double(upper)};
}

void add_bar(chart::Panel& panel, std::string_view name, const Rational& value,
             const Rational& upper = 0) {
  const auto gap = visible_gap(value, upper);
  // A bar with an interval ends at the lower bound, whose figure must not be rounded up.
  const Rational floor = Rational(Integer(value * 1000)) / 1000;
  panel.series[0].points.push_back({static_cast<double>(panel.x.categories.size()),
                                    to_double(value), gap,
                                    gap ? "≥ " + prose::fixed(floor, 3) : prose::fixed(value, 3)});
  panel.x.categories.emplace_back(name);
}

/// Moves the shortest bars, as their figures read, to a series that stands out. One whose interval
/// reaches past a longer bar stays: it may not be the least.
void single_out_least(chart::Panel& panel) {
  std::vector<chart::Point>& bars = panel.series[0].points;
  const std::string least = std::ranges::min(bars, {}, &chart::Point::y).note;
  double next = HUGE_VAL;
  for (const chart::Point& bar : bars) {
    if (bar.note != least) next = std::min(next, bar.y);
  }
  const auto is_least = [&](const chart::Point& bar) {
    return bar.note == least && (!bar.interval || bar.interval->high <= next);
  };
  chart::Series shortest{.mark = chart::Mark::bars};
  std::ranges::copy_if(bars, std::back_inserter(shortest.points), is_least);
  std::erase_if(bars, is_least);
  panel.series.push_back(std::move(shortest));
}

chart::Panel smoothed_curves(const std::vector<Analysis>& analyses) {
  chart::Panel panel{
      .title = "Smoothed", .x = {.label = "noise p"}, .y = {.label = "comparisons per letter"}};
  for (const Analysis& analysis : analyses) {
    chart::Series curve{std::string(analysis.matcher.name), chart::Mark::line_and_points};
    for (const NoisyCase& noisy : analysis.noisy) {
      const SmoothedCost& cost = noisy.smoothed;
      curve.points.push_back(
          {to_double(cost.p), to_double(cost.lower), visible_gap(cost.lower, cost.upper)});
    }
    std::ranges::sort(curve.points, {}, &chart::Point::x);
    panel.series.push_back(std::move(curve));
  }
  return panel;
}

Row analysis_row(const Analysis& analysis, const NoisyCase& noisy) {
  const auto& [worst, best, solver, is_loop] = analysis.extremes;
  const auto& [smoothed, simulation, expected] = noisy;
  Row row = subject_row(analysis.pattern, analysis.matcher);
  row.add("best", best.rate).add("average", analysis.average).add("gamma0", worst.rate);
  row.add("p", smoothed.p)
      .add("lower", smoothed.lower)
      .add("upper", smoothed.upper)
      .add("exact", smoothed.exact());
  row.add("simulated_decimal", simulation.rate.mean)
      .add("ci_low", simulation.rate.low)
      .add("ci_high", simulation.rate.high);
  row.add("expected_decimal", expected).add("prefix", worst.prefix).add("word", worst.word);
  row.add("best_prefix", best.prefix)
      .add("best_word", best.word)
      .add("smoothed_word", smoothed.word)
      .add("changes_text", smoothed.changes_text);
  if (const auto& text = analysis.text) {
    row.add("text_rate_decimal", to_double(text_rate(*text)))
        .add("text_letters", text->letters)
        .add("text_comparisons", text->comparisons);
    row.add("text_windows", text->windows).add("text_occurrences", text->occurrences);
  }
  return row;
}

std::string confirmation(const NoisyCase& noisy) {
  const auto& [smoothed, simulation, expected] = noisy;
  std::string text = fmt::format("\nAt p = {}, ", prose::number(smoothed.p));
  if (smoothed.changes_text) text += "the noise changes the worst text. Under it, ";
  text += fmt::format("the real matcher on {} of {}:\n",
                      prose::counted(simulation.trials, "noisy text"),
                      prose::counted(simulation.letters, "letter"));
  const Estimate& rate = simulation.rate;
  return text +
         prose::columns({{"simulated", fmt::format("{:.6f}", rate.mean),
                          fmt::format("95% interval {:.6f} to {:.6f}", rate.low.value_or(rate.mean),
                                      rate.high.value_or(rate.mean))},
                         {"expected", fmt::format("{:.6f}", expected), "at that length"}});
}

std::string comparison_table(const std::vector<Analysis>& analyses, std::size_t level) {
  const Analysis& first = analyses.front();
  Lines lines{{"matcher", "best", "average", smoothed_label(first.noisy[level].smoothed),
               "simulated", "worst"}};
  if (first.text) lines[0].emplace_back("your text");
  for (const Analysis& analysis : analyses) {
    const auto& [smoothed, simulation, expected] = analysis.noisy[level];
    const bool agree = prose::fixed(smoothed.lower, 4) == prose::fixed(smoothed.upper, 4);
    lines.push_back(
        {std::string(analysis.matcher.name), prose::number(analysis.extremes.best.rate),
         prose::fixed(analysis.average, 4),
         agree ? prose::fixed(smoothed.lower, 4) : smoothed_value(smoothed, 4),
         fmt::format("{:.4f} ± {:.4f}", simulation.rate.mean,
                     simulation.rate.mean - simulation.rate.low.value_or(simulation.rate.mean)),
         prose::number(analysis.extremes.worst.rate)});
    if (analysis.text) lines.back().push_back(prose::fixed(text_rate(*analysis.text), 4));
  }
  return prose::columns(lines) + '\n';
}

std::string leads_text(const std::vector<Lead>& leads) {
  Lines lines;
  for (const Lead& lead : leads) {
    const std::string to = lead.from == lead.to ? "" : " to " + prose::fixed(lead.to, 2);
    lines.push_back({"p = " + prose::fixed(lead.from, 2) + to, std::string(lead.matcher),
                     lead.proved ? "" : "(too close to call at some p)"});
  }
  return "The least smoothed cost:\n" + prose::columns(lines);
}

}  // namespace

Report analysis_report(const Analysis& analysis) {
  const auto& [worst, best, solver, is_loop] = analysis.extremes;
  Report report{"analyze"};
  Lines lines{{"best", prose::exact(best.rate), "on " + prose::endless(best.prefix, best.word)},
              {"average", prose::exact(analysis.average), "on random letters"}};
  std::string confirmations;
  for (const NoisyCase& noisy : analysis.noisy) {
    const SmoothedCost& smoothed = noisy.smoothed;
    report.results.push_back(analysis_row(analysis, noisy));
    lines.push_back({smoothed_label(smoothed), smoothed_value(smoothed),
                     "on " + prose::endless(smoothed.prefix, smoothed.word) + ", then noise"});
    confirmations += confirmation(noisy);
  }
  lines.push_back({"worst (gamma0)", prose::exact(worst.rate),
                   "on " + prose::endless(worst.prefix, worst.word)});
  report.text = fmt::format("{}: comparisons per letter\n{}{}",
                            subject_name(analysis.pattern, analysis.matcher), prose::columns(lines),
                            confirmations);
  if (const auto& text = analysis.text) {
    report.text += fmt::format(
        "\nOn your text of {}:\n  measured   {}  {} in {}; {}\n",
        prose::counted(text->letters, "letter"), prose::fixed(text_rate(*text)),
        prose::counted(text->comparisons, "comparison"), prose::counted(text->windows, "window"),
        prose::counted(text->occurrences, "occurrence"));
  }
  return report;
}

chart::Figure analysis_figure(const Analysis& analysis) {
  chart::Panel panel{.y = {.label = "comparisons per letter"},
                     .series = {{.mark = chart::Mark::bars}},
                     .sideways = true};
  add_bar(panel, "best", analysis.extremes.best.rate);
  add_bar(panel, "average", analysis.average);
  for (const NoisyCase& noisy : analysis.noisy)
    add_bar(panel, smoothed_label(noisy.smoothed), noisy.smoothed.lower, noisy.smoothed.upper);
  add_bar(panel, "worst, γ₀", analysis.extremes.worst.rate);
  if (analysis.text) add_bar(panel, "your text", text_rate(*analysis.text));
  return {subject_name(analysis.pattern, analysis.matcher), {}, {std::move(panel)}};
}

Report comparison_report(const std::vector<Comparison>& comparisons) {
  Report report;
  std::vector<Row> leaders;
  for (const auto& [analyses, leads] : comparisons) {
    const Pattern& pattern = analyses.front().pattern;
    Report part{"compare", {}, {}, subject_name(pattern) + ": comparisons per letter\n"};
    for (std::size_t level = 0; level < analyses.front().noisy.size(); ++level) {
      for (const Analysis& analysis : analyses)
        part.results.push_back(analysis_row(analysis, analysis.noisy[level]));
      part.text += comparison_table(analyses, level);
    }
    part.text += leads_text(leads);
    append(report, std::move(part));
    for (const Lead& lead : leads) {
      leaders.push_back(subject_row(pattern, exact_matcher(lead.matcher))
                            .add("p_from", lead.from)
                            .add("p_to", lead.to)
                            .add("proved", lead.proved));
    }
  }
  report.beside.add("leaders", std::move(leaders));
  return report;
}

chart::Figure comparison_figure(const std::vector<Analysis>& analyses) {
  const Analysis& first = analyses.front();
  std::vector<std::string> titles{
      "Best", "Average", "Smoothed, p = " + prose::number(first.noisy.front().smoothed.p), "Worst"};
  if (first.text) titles.emplace_back("On your text");
  chart::Figure figure{
      "Exact matchers on " + subject_name(first.pattern),
      "Shorter is better; bars known to be the shortest are hatched. Each panel has its own scale.",
      {},
      2};
  for (const std::string& title : titles) {
    figure.panels.push_back({.title = title,
                             .y = {.label = "comparisons per letter"},
                             .series = {{.mark = chart::Mark::bars}},
                             .sideways = true});
  }
  for (const Analysis& analysis : analyses) {
    const SmoothedCost& smoothed = analysis.noisy.front().smoothed;
    const std::string_view name = analysis.matcher.name;
    add_bar(figure.panels[0], name, analysis.extremes.best.rate);
    add_bar(figure.panels[1], name, analysis.average);
    add_bar(figure.panels[2], name, smoothed.lower, smoothed.upper);
    add_bar(figure.panels[3], name, analysis.extremes.worst.rate);
    if (analysis.text) add_bar(figure.panels[4], name, text_rate(*analysis.text));
  }
  for (chart::Panel& panel : figure.panels) single_out_least(panel);
  if (first.noisy.size() > 1) {
    // The curves' legend is tall, so they take the last row.
    figure.panels.erase(figure.panels.begin() + 2);
    figure.panels.push_back(smoothed_curves(analyses));
  }
  return figure;
}

}  // namespace bmh
