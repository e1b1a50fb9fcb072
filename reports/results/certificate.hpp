#pragma once

#include "bmh/analysis/certificate.hpp"
#include "bmh/analysis/verify.hpp"
#include "bmh/reports/table/table.hpp"

namespace bmh {

/// Each returns the whole file, and throws `LimitError` if `verify` would refuse its size.
[[nodiscard]] std::string certificate_json(const Pattern& pattern, const MatcherKind& matcher,
                                           Metric metric, const WorstCase& claim,
                                           const Potentials& potentials);
[[nodiscard]] std::string certificate_json(const Pattern& pattern, const MatcherKind& matcher,
                                           const CertifiedCost& certified);

[[nodiscard]] Report verdict_report(const Verification& verdict);

}  // namespace bmh
