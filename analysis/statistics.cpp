#include "bmh/analysis/statistics.hpp"

#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/gamma.hpp>

namespace bmh {
namespace {

/// `long double` differs among processors, and so would the last digits.
using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

}  // namespace

double student_975(std::uint64_t degrees_of_freedom) {
  return quantile(boost::math::students_t_distribution<double, InDoubles>(degrees_of_freedom),
                  0.975);
}

double chi_squared_tail(double statistic, std::uint64_t degrees_of_freedom) {
  return boost::math::gamma_q(degrees_of_freedom / 2.0, statistic / 2, InDoubles());
}

}  // namespace bmh
