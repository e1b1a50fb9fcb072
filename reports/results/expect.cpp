#include "bmh/reports/results/expect.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "bmh/reports/results/subject.hpp"
#include "bmh/reports/table/prose.hpp"

namespace bmh {
namespace {

using Outcome = Expectation::Outcome;

Row opening(const ExpectQuestion& question) {
  return subject_row(question.pattern, question.matcher)
      .add("p", question.p)
      .add("word", question.word)
      .add("metric", name_of(question.metric));
}

std::string setting(const ExpectQuestion& question) {
  const std::string base = question.p == 1         ? "random letters"
                           : question.word.empty() ? "your text"
                                                   : prose::endless({}, question.word);
  return fmt::format("{} at p = {} on {}", name_of(question.metric), prose::number(question.p),
                     base);
}

std::string heading(const ExpectQuestion& question) {
  return fmt::format("{}: expected {}\n", subject_name(question.pattern, question.matcher),
                     setting(question));
}

std::string variance_text(std::optional<double> variance) {
  return variance ? prose::decimal(*variance) : "too costly to compute";
}

chart::Panel distribution_panel(const ExpectQuestion& question, std::uint64_t letters,
                                const std::vector<Outcome>& distribution) {
  double mean = 0, variance = 0, peak = 0;
  for (const Outcome& outcome : distribution)
    mean += outcome.decimal * static_cast<double>(outcome.cost);
  for (const Outcome& outcome : distribution) {
    variance += outcome.decimal * std::pow(static_cast<double>(outcome.cost) - mean, 2);
    peak = std::max(peak, outcome.decimal);
  }
  chart::Series law{"computed", chart::Mark::bars}, normal{"normal, same mean and variance"};
  for (const Outcome& outcome : distribution) {
    if (outcome.decimal < peak / 2000) continue;
    const auto cost = static_cast<double>(outcome.cost);
    law.points.push_back({cost, outcome.decimal});
    normal.points.push_back({cost, std::exp(-std::pow(cost - mean, 2) / (2 * variance)) /
                                       std::sqrt(2 * std::numbers::pi * variance)});
  }
  chart::Panel panel{.title = "The total on " + prose::counted(letters, "letter"),
                     .x = {.label = std::string(name_of(question.metric)), .whole = true},
                     .y = {.label = "probability"},
                     .series = {law},
                     .bar_width = 1};
  if (law.points.size() > 2) panel.series.push_back(normal);
  return panel;
}

}  // namespace

Report endless_report(const ExpectQuestion& question, const Rational& rate,
                      std::optional<double> variance) {
  return {"expect",
          {opening(question).add("rate", rate).add("variance_decimal", variance)},
          {},
          heading(question) + prose::columns({{"per letter", prose::exact(rate, 10)},
                                              {"variance per letter", variance_text(variance)}})};
}

Report finite_report(const ExpectQuestion& question, std::uint64_t letters,
                     const Expectation::Total& total, std::optional<double> variance,
                     const std::vector<Outcome>& distribution) {
  constexpr double least_shown = 1e-9;
  const auto exact_cell = [](const std::optional<Rational>& value) {
    return value ? Cell{Exact{*value}} : Cell{};
  };
  const double rate = letters == 0 ? 0 : total.decimal / static_cast<double>(letters);
  Row row = opening(question)
                .add("letters", letters)
                .add("total", exact_cell(total.exact))
                .add("total_decimal", total.decimal);
  row.add("rate_decimal", rate).add("total_variance_decimal", variance);
  std::string text = heading(question) +
                     prose::columns({{"letters", with_commas(letters)},
                                     {"total", total.exact ? prose::exact(*total.exact)
                                                           : fmt::format("{:.12g}", total.decimal)},
                                     {"per letter", prose::decimal(rate)},
                                     {"variance of the total", variance_text(variance)}});
  if (!distribution.empty()) {
    std::vector<Row> outcomes;
    std::vector<std::vector<std::string>> lines{{"total", "probability"}};
    for (const auto& [cost, decimal, probability] : distribution) {
      outcomes.push_back(Row()
                             .add("cost", cost)
                             .add("probability", exact_cell(probability))
                             .add("probability_decimal", decimal));
      if (decimal >= least_shown)
        lines.push_back({std::to_string(cost),
                         probability ? prose::number(*probability) : prose::decimal(decimal)});
    }
    row.add("distribution", std::move(outcomes));
    text +=
        '\n' + prose::columns(lines) +
        (lines.size() <= distribution.size() ? "  Chances below 1e-9 are in --format json.\n" : "");
  }
  return {"expect", {std::move(row)}, {}, std::move(text)};
}

chart::Figure expect_figure(const ExpectQuestion& question, std::uint64_t letters,
                            const std::vector<Outcome>& distribution,
                            const std::vector<Expectation::Stage>& growth,
                            const std::optional<Rational>& rate) {
  chart::Series costs{.mark = chart::Mark::line_and_points};
  for (const auto& [length, total] : growth)
    costs.points.push_back({static_cast<double>(length), total / static_cast<double>(length)});
  chart::Panel by_length{
      .title = "Cost against length",
      .x = {.label = "letters of text", .scale = chart::Scale::log},
      .y = {.label = fmt::format("expected {} per letter", name_of(question.metric))},
      .series = {costs}};
  if (rate) by_length.levels.push_back({to_double(*rate), "limit " + prose::fixed(*rate, 4)});
  chart::Figure figure{subject_name(question.pattern, question.matcher),
                       "Expected " + setting(question),
                       {std::move(by_length)}};
  if (!distribution.empty())
    figure.panels.insert(figure.panels.begin(),
                         distribution_panel(question, letters, distribution));
  figure.columns = figure.panels.size();
  return figure;
}

}  // namespace bmh
