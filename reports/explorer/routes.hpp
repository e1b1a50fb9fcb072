#pragma once

#include <deque>
#include <mutex>
#include <string>
#include <string_view>

#include "bmh/analysis/smoothed.hpp"
#include "bmh/reports/explorer/exchange.hpp"

/// What the explorer answers, apart from HTTP. docs/explorer.md lists the routes.
namespace bmh::explorer {

/// `{"schema": 1, "error": message}`.
[[nodiscard]] Answer failure(int status, std::string_view message);

/// Safe to share among threads.
class Routes {
 public:
  /// Bad input, a passed limit and a stopped `control` each give a `failure`.
  [[nodiscard]] Answer answer(const Question& question, const Control& control);

 private:
  [[nodiscard]] Answer route(const Question& question, const Control& control);
  [[nodiscard]] Answer curve_picture(const Question& question, const Control& control);
  [[nodiscard]] std::vector<SmoothedCost> curve(const Pattern& pattern, const MatcherKind& matcher,
                                                const Control& control);

  std::mutex mutex_;
  /// The latest curves: the slider moves only the mark on one.
  std::deque<std::pair<std::string, std::vector<SmoothedCost>>> curves_;
};

}  // namespace bmh::explorer
