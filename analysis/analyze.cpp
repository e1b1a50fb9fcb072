#include "bmh/analysis/analyze.hpp"

#include <algorithm>

#include "bmh/analysis/expect.hpp"

namespace bmh {
namespace {

SearchStats search_records(const ExactMatcher& matcher, TextReader reader, const Control& control) {
  SearchStats stats;
  while (reader.next_record()) {
    Search search(matcher);
    for (TextView piece; !(piece = reader.read()).empty(); control.check()) search.feed(piece);
    stats += search.finish();
  }
  return stats;
}

NoisyCase confirm(const Pattern& pattern, const MatcherKind& matcher, SmoothedCost smoothed,
                  std::uint64_t seed, const Control& control) {
  // A costly text gets fewer trials, so that the answer stays prompt.
  constexpr double most_comparisons = 1e8;
  const auto base = BaseText::periodic(pattern.encode(smoothed.word), default_simulated_letters,
                                       pattern.encode(smoothed.prefix));
  const double a_trial = static_cast<double>(base.length()) * (1 + to_double(smoothed.lower));
  const bool in_lanes = is_horspool(matcher) && smoothed.lower < 50;
  const auto trials =
      in_lanes ? 1024
               : static_cast<std::uint64_t>(std::clamp(most_comparisons / a_trial, 4.0, 64.0));
  Simulation simulation =
      simulate(pattern, matcher, smoothed.p, base, {.trials = trials, .seed = seed}, control);
  const double total =
      Expectation(pattern, Noise(pattern, smoothed.p), matcher, Metric::comparisons, control)
          .total(base)
          .decimal;
  return {std::move(smoothed), std::move(simulation), total / static_cast<double>(base.length())};
}

}  // namespace

Analysis analyze(const Pattern& pattern, const MatcherKind& matcher, const AnalysisOptions& options,
                 const Control& control) {
  Analysis analysis{pattern,
                    matcher,
                    worst_case(pattern, matcher, {}, control),
                    average_case(pattern, matcher, control),
                    {},
                    {}};
  if (options.text)
    analysis.text = search_records(*matcher.make(pattern), options.text->open(), control);
  for (SmoothedCost& smoothed :
       smoothed_curve(pattern, options.levels, matcher, options.smoothed, control)) {
    analysis.noisy.push_back(confirm(pattern, matcher, std::move(smoothed), options.seed, control));
  }
  return analysis;
}

}  // namespace bmh
