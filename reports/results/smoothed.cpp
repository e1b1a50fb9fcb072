#include "bmh/reports/results/smoothed.hpp"

#include <fmt/format.h>

#include "bmh/reports/results/subject.hpp"
#include "bmh/reports/table/prose.hpp"

namespace bmh {
namespace {

double relative_gap(const SmoothedCost& cost) {
  return cost.lower == 0 ? 1 : to_double((cost.upper - cost.lower) / cost.lower);
}

std::string short_word(const Text& word) {
  constexpr std::size_t longest = 14;
  return word.size() <= longest
             ? prose::excerpt(word)
             : fmt::format("{}… ({})", prose::excerpt(word.substr(0, longest - 4)), word.size());
}

}  // namespace

std::string smoothed_value(const SmoothedCost& cost, int places) {
  return cost.exact() ? prose::exact(cost.lower, places)
                      : prose::interval(cost.lower, cost.upper, places);
}

Report smoothed_report(const Pattern& pattern, const MatcherKind& matcher,
                       const std::vector<SmoothedCost>& curve) {
  constexpr int places = 10;
  Report report{"smoothed"};
  std::vector<std::vector<std::string>> lines{{"p", "gamma_p", "proved", "worst base text"}};
  bool changes = false;
  for (const SmoothedCost& cost : curve) {
    report.results.push_back(subject_row(pattern, matcher)
                                 .add("p", cost.p)
                                 .add("lower", cost.lower)
                                 .add("upper", cost.upper)
                                 .add("exact", cost.exact())
                                 .add("word", cost.word)
                                 .add("prefix", cost.prefix)
                                 .add("changes_text", cost.changes_text));
    lines.push_back(
        {prose::number(cost.p), smoothed_value(cost, places),
         cost.exact() ? "exact" : fmt::format("gap {:.1e}", relative_gap(cost)),
         cost.p == 1 ? "any"
                     : prose::endless(cost.prefix, cost.word) + (cost.changes_text ? " *" : "")});
    changes = changes || cost.changes_text;
  }
  report.text = fmt::format("{}: expected comparisons per letter\n{}{}",
                            subject_name(pattern, matcher), prose::columns(lines),
                            changes ? "  * The noise changes the worst text: without noise, this "
                                      "one costs less than gamma0.\n"
                                    : "");
  return report;
}

chart::Figure smoothed_figure(const Pattern& pattern, const MatcherKind& matcher,
                              std::vector<SmoothedCost> curve, const Rational& gamma0,
                              const Rational& average) {
  constexpr std::size_t most_marks = 8;
  std::ranges::sort(curve, {}, &SmoothedCost::p);
  chart::Series line{
      "γₚ", curve.size() > 30 ? chart::Mark::line : chart::Mark::line_and_points, {}, 0};
  chart::Series band{
      "proved interval", curve.size() > 1 ? chart::Mark::band : chart::Mark::points, {}, 0};
  chart::Panel panel{.x = {.label = "noise p"}, .y = {.label = "expected comparisons per letter"}};
  const SmoothedCost* before = nullptr;
  double widest = 0;
  for (const SmoothedCost& cost : curve) {
    const double p = to_double(cost.p), lower = to_double(cost.lower);
    line.points.push_back({p, lower});
    band.points.push_back({p, lower, chart::Interval{lower, to_double(cost.upper)}});
    widest = std::max(widest, relative_gap(cost));
    const bool new_text =
        before == nullptr || !same_cycle(pattern.encode(before->word), pattern.encode(cost.word));
    if (new_text && cost.p != 1) panel.marks.push_back({p, short_word(cost.word)});
    before = &cost;
  }
  // Where the text changes at every step, the labels would hide the curve.
  const std::size_t labelled = (panel.marks.size() + most_marks - 1) / most_marks;
  for (std::size_t index = 0; index < panel.marks.size(); ++index) {
    if (index % labelled != 0) panel.marks[index].label.clear();
  }
  if (widest > 0) panel.series.push_back(std::move(band));
  panel.series.push_back(std::move(line));
  panel.levels = {{to_double(gamma0), "worst, γ₀ = " + prose::number(gamma0)},
                  {to_double(average), "average, γ₁ = " + prose::fixed(average, 4)}};
  return {
      "The smoothed constant γₚ of " + subject_name(pattern, matcher),
      fmt::format("{} A vertical line marks the first p at which the worst base text is the word "
                  "shown, repeated.",
                  widest == 0
                      ? "Every value is exact."
                      : fmt::format("The widest proved interval is {:.1e} of its value.", widest)),
      {std::move(panel)}};
}

}  // namespace bmh
