#include "bmh/reports/page/wording.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bmh/reports/table/escape.hpp"
#include "bmh/reports/table/prose.hpp"

namespace bmh {
namespace {

constexpr int card_places = 4;

Card exact_card(std::string name, std::string index, const Rational& value, std::string where) {
  constexpr std::size_t longest_headline = 7;
  const std::string fraction = value.get_str(), decimal = prose::fixed(value, card_places);
  if (fraction.size() <= longest_headline) {
    const bool terminates = Rational(value * 1'000'000).get_den() == 1;
    const std::string gloss = value.get_den() == 1 ? "exact"
                              : terminates         ? "exactly " + prose::decimal(to_double(value))
                                                   : "exact; about " + decimal;
    return {std::move(name), std::move(index), fraction, {gloss, std::move(where)}};
  }
  return {std::move(name),
          std::move(index),
          decimal,
          {prose::is_short(value) ? "exactly " + fraction : "rounded from an exact fraction",
           std::move(where)}};
}

Card smoothed_card(const SmoothedCost& cost) {
  const std::string where =
      fmt::format("at p = {}, on {}", prose::number(cost.p),
                  cost.p == 1 ? "any text" : prose::endless(cost.prefix, cost.word));
  if (cost.exact()) return exact_card("Smoothed", "p", cost.lower, where);
  const std::string lower = prose::fixed(cost.lower, card_places);
  const bool agree = lower == prose::fixed(cost.upper, card_places);
  return {"Smoothed",
          "p",
          agree ? lower : "≈ " + lower,
          {"proved to lie from " + prose::interval(cost.lower, cost.upper), where}};
}

}  // namespace

std::vector<Card> constant_cards(const Analysis& analysis) {
  const WitnessedRate &best = analysis.extremes.best, &worst = analysis.extremes.worst;
  return {exact_card("Best", "", best.rate, "on " + prose::endless(best.prefix, best.word)),
          exact_card("Average", "1", analysis.average, "on random letters"),
          smoothed_card(analysis.noisy.front().smoothed),
          exact_card("Worst", "0", worst.rate, "on " + prose::endless(worst.prefix, worst.word))};
}

std::string command_line(std::string_view command, const Pattern& pattern,
                         const MatcherKind& matcher, const std::vector<std::string>& more,
                         std::optional<TextView> text) {
  const Unit unit = pattern.alphabet().unit();
  std::vector<std::string> arguments{to_bytes(pattern.letters(), unit)};
  if (text) arguments.push_back(to_bytes(*text, unit));
  const std::string alphabet = pattern.alphabet().name();
  std::vector<std::string> words{"--alphabet", alphabet};
  if (alphabet.starts_with('-')) words = {"--alphabet=" + alphabet};
  if (!is_horspool(matcher)) words.insert(words.end(), {"--matcher", std::string(matcher.name)});
  words.insert(words.end(), more.begin(), more.end());
  // An argument that looks like a flag must come last, after "--".
  const bool dashed = arguments.front().starts_with('-') || arguments.back().starts_with('-');
  if (dashed) words.emplace_back("--");
  words.insert(dashed ? words.end() : words.begin(), arguments.begin(), arguments.end());
  std::string line = fmt::format("bmh {}", command);
  for (const std::string& word : words) line += ' ' + escape::shell(word);
  return line;
}

Text sample_of(const WitnessedRate& worst, std::size_t m) {
  constexpr std::size_t fewest_more = 10, most_more = 30;
  const std::size_t length = m + std::clamp(worst.prefix.size() + 4 * worst.word.size(),
                                            fewest_more, std::max(most_more, m));
  Text text = worst.prefix;
  while (text.size() < length) text += worst.word;
  return text.substr(0, length);
}

std::vector<Rational> curve_levels() { return parse_probabilities("0:1:0.05"); }

}  // namespace bmh
