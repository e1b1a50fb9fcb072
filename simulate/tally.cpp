#include "bmh/simulate/tally.hpp"

#include <cmath>

#include "bmh/simulate/statistics.hpp"

namespace bmh {
namespace {

Integer widen(Uint128 value) {
  return (Integer(static_cast<std::uint64_t>(value >> 64)) << 64) +
         static_cast<std::uint64_t>(value);
}

}  // namespace

void Moments::add(std::uint64_t count) {
  ++trials_;
  sum_ += count;
  squares_ += Uint128{count} * count;
}

Estimate Moments::estimate(std::uint64_t unit) const {
  const Integer trials = trials_;
  const Integer sum = widen(sum_);
  const Integer scale = std::max<std::uint64_t>(unit, 1);
  Estimate estimate{.mean = to_double(ratio(sum, trials * scale))};
  if (trials_ < 2) return estimate;
  const double variance =
      to_double(ratio(trials * widen(squares_) - sum * sum, trials * (trials - 1) * scale * scale));
  const double margin =
      student_975(trials_ - 1) * std::sqrt(variance / static_cast<double>(trials_));
  estimate.deviation = std::sqrt(variance);
  estimate.low = estimate.mean - margin;
  estimate.high = estimate.mean + margin;
  return estimate;
}

void CostHistogram::add(std::uint64_t cost) {
  ++bins_[cost >> shift_ << shift_];
  while ((bins_.rbegin()->first - bins_.begin()->first) >> shift_ >= most_bins) {
    ++shift_;
    std::map<std::uint64_t, std::uint64_t> wider;
    for (const auto& [least, trials] : bins_) wider[least >> shift_ << shift_] += trials;
    bins_ = std::move(wider);
  }
}

void Tally::add(const TrialTotals& trial) {
  comparisons.add(trial.comparisons);
  windows.add(trial.windows);
  occurrences.add(trial.occurrences);
  survivors.add(trial.survivors);
  matches.add(trial.matches);
  recovered.add(trial.recovered);
  histogram.add(trial.comparisons);
}

}  // namespace bmh
