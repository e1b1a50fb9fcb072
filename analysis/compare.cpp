#include "bmh/analysis/compare.hpp"

#include <map>
#include <numeric>

#include "bmh/analysis/smoothed_problem.hpp"

namespace bmh {
namespace {

/// Finds the matcher of least gamma_p, solving as little as it can.
///
/// More noise is the same noise twice, and the adversary could add the first dose itself. So
/// gamma_p never grows with p, and a lower bound at one p holds at every smaller one.
class LeaderSearch {
 public:
  /// p, in hundredths.
  using Percent = int;
  struct Leader {
    std::size_t matcher;
    bool proved;
  };

  LeaderSearch(const std::vector<Analysis>& analyses, double seconds, const Control& control)
      : analyses_(analyses), seconds_(seconds), control_(control), problems_(analyses.size()) {
    parallel_for(analyses.size(), control, {}, [&](std::uint64_t index) {
      problems_[index].emplace(analyses[index].pattern, analyses[index].matcher, seconds,
                               control.for_task());
    });
  }

  /// `favourite` wins a tie.
  [[nodiscard]] Leader at(Percent percent, std::size_t favourite) const {
    const Rational p = ratio(percent, 100);
    std::vector<Rational> lowers;
    for (const Analysis& analysis : analyses_) lowers.push_back(known_lower(analysis, p));
    std::vector<std::size_t> order(analyses_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t index) {
      return index == favourite ? Rational(0) : lowers[index];
    });
    std::size_t leader = favourite;
    std::optional<Rational> least_upper;
    for (const std::size_t index : order) {
      if (least_upper && lowers[index] >= *least_upper) continue;
      const auto [lower, upper] = enclose(index, p, least_upper);
      lowers[index] = std::max(lowers[index], lower);
      if (least_upper && upper >= *least_upper * (1 - Rational(tolerance))) continue;
      least_upper = upper;
      leader = index;
    }
    lowers.erase(lowers.begin() + static_cast<std::ptrdiff_t>(leader));
    return {leader, lowers.empty() || std::ranges::min(lowers) >= least_upper};
  }

 private:
  static constexpr double tolerance = 1e-6;

  static Rational known_lower(const Analysis& analysis, const Rational& p) {
    Rational lower = p == 0 ? analysis.extremes.worst.rate : analysis.average;
    for (const NoisyCase& known : analysis.noisy) {
      if (known.smoothed.p >= p) lower = std::max(lower, known.smoothed.lower);
    }
    return lower;
  }

  [[nodiscard]] std::pair<Rational, Rational> enclose(
      std::size_t index, const Rational& p, const std::optional<Rational>& to_beat) const {
    const Analysis& analysis = analyses_[index];
    const Rational known = known_lower(analysis, p);
    if (p == 1 || known == analysis.extremes.worst.rate) return {known, known};
    AdversaryGoal goal{.tolerance = tolerance,
                       .seconds = seconds_,
                       .seek_exact = false,
                       .seek_exact_lower = false};
    if (to_beat) goal.enough = to_double(*to_beat) * (1 + tolerance);
    std::vector<Text> hints;
    for (const NoisyCase& noisy : analysis.noisy) hints.push_back(noisy.smoothed.word);
    const SmoothedCost cost =
        problems_[index].value().solve(p, goal, control_.for_task(), hints).cost;
    return {cost.lower, cost.upper};
  }

  const std::vector<Analysis>& analyses_;
  double seconds_;
  const Control& control_;
  std::vector<std::optional<SmoothedProblem>> problems_;
};

std::vector<Lead> find_leads(const std::vector<Analysis>& analyses, double time_limit,
                             const Control& control) {
  using Percent = LeaderSearch::Percent;
  const auto start = Clock::now();
  const LeaderSearch search(analyses, time_limit / 8, control);
  const auto cheapest_on_average =
      std::ranges::min_element(analyses, {}, &Analysis::average) - analyses.begin();
  std::map<Percent, LeaderSearch::Leader> leaders;
  // Each is a value of p, and the matcher that wins a tie there.
  std::vector<std::pair<Percent, std::size_t>> wanted;
  for (Percent percent = 0; percent <= 100; percent += 10)
    wanted.emplace_back(percent, cheapest_on_average);
  while (!wanted.empty()) {
    std::vector<LeaderSearch::Leader> found(wanted.size());
    parallel_for(wanted.size(), control, "changes of leader", [&](std::uint64_t index) {
      found[index] = search.at(wanted[index].first, wanted[index].second);
    });
    for (std::size_t index = 0; index < wanted.size(); ++index)
      leaders[wanted[index].first] = found[index];
    wanted.clear();
    for (auto left = leaders.begin(), right = std::next(left);
         right != leaders.end() && seconds_since(start) < 2 * time_limit; left = right++) {
      if (left->second.matcher != right->second.matcher && right->first - left->first > 1)
        wanted.emplace_back((left->first + right->first) / 2, right->second.matcher);
    }
  }
  std::vector<Lead> leads;
  for (const auto& [percent, leader] : leaders) {
    const std::string_view name = analyses[leader.matcher].matcher.name;
    if (leads.empty() || leads.back().matcher != name)
      leads.push_back({name, ratio(percent, 100), 0, true});
    leads.back().to = ratio(percent, 100);
    leads.back().proved = leads.back().proved && leader.proved;
  }
  return leads;
}

}  // namespace

Comparison compare(const Pattern& pattern, const AnalysisOptions& options, const Control& control) {
  const auto start = Clock::now();
  std::vector<std::optional<Analysis>> analyses(exact_matchers().size());
  parallel_for(analyses.size(), control, "matchers", [&](std::uint64_t turn) {
    // The slowest are listed last.
    const std::size_t index = analyses.size() - 1 - turn;
    AnalysisOptions own = options;
    own.smoothed.overtime = std::max(0.0, options.smoothed.overtime - seconds_since(start));
    analyses[index] = analyze(pattern, exact_matchers()[index], own, control.for_task());
  });
  Comparison comparison;
  for (auto& analysis : analyses) comparison.matchers.push_back(std::move(analysis).value());
  comparison.leads = find_leads(comparison.matchers, options.smoothed.time_limit, control);
  return comparison;
}

}  // namespace bmh
