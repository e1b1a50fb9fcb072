#include "bmh/simulate/perturber.hpp"
#include "bmh/simulate/trials.hpp"

namespace bmh {
namespace {

class PlainTrials final : public Trials {
 public:
  PlainTrials(const ExactMatcher& matcher, const Coin& coin, std::uint64_t seed,
              std::uint64_t first, std::size_t count)
      : matcher_(matcher), totals_(count) {
    for (std::size_t trial = 0; trial < count; ++trial) {
      perturbers_.emplace_back(matcher.pattern().alphabet(), coin, Random(seed, first + trial));
    }
    start_record();
  }

  void feed(SymbolView base) override {
    // The searches advance together, so a piece can only complete occurrences in the base text
    // and in a trial at the same time.
    base_starts_.clear();
    base_search_->feed(base);
    for (std::size_t trial = 0; trial < totals_.size(); ++trial) {
      perturbed_.assign(base.begin(), base.end());
      perturbers_[trial].perturb(matcher_.pattern(), perturbed_);
      next_base_start_ = 0;
      searches_[trial].feed(perturbed_);
    }
  }

  void end_record() override {
    base_starts_.clear();
    base_search_->finish();
    for (std::size_t trial = 0; trial < totals_.size(); ++trial) {
      next_base_start_ = 0;
      const SearchStats stats = searches_[trial].finish();
      totals_[trial].comparisons += stats.comparisons;
      totals_[trial].windows += stats.windows;
      totals_[trial].occurrences += stats.occurrences;
    }
    start_record();
  }

  std::vector<TrialTotals> finish() override { return totals_; }

 private:
  void start_record() {
    base_search_.emplace(matcher_,
                         [this](const Window& match) { base_starts_.push_back(match.start); });
    searches_.clear();
    for (TrialTotals& totals : totals_) {
      searches_.emplace_back(matcher_, [this, &totals](const Window& match) {
        totals.survivors += base_has(match.start) ? 1 : 0;
      });
    }
  }

  bool base_has(std::uint64_t start) {
    const std::size_t count = base_starts_.size();
    while (next_base_start_ < count && base_starts_[next_base_start_] < start) ++next_base_start_;
    return next_base_start_ < count && base_starts_[next_base_start_] == start;
  }

  const ExactMatcher& matcher_;
  std::vector<TrialTotals> totals_;
  std::vector<Perturber> perturbers_;
  std::vector<Search> searches_;
  std::optional<Search> base_search_;
  std::vector<std::uint64_t> base_starts_;
  std::size_t next_base_start_ = 0;
  Symbols perturbed_;
};

}  // namespace

std::unique_ptr<Trials> plain_trials(const ExactMatcher& matcher, const Coin& coin,
                                     std::uint64_t seed, std::uint64_t first, std::size_t count) {
  return std::make_unique<PlainTrials>(matcher, coin, seed, first, count);
}

}  // namespace bmh
