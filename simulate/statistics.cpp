#include "bmh/simulate/statistics.hpp"

#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>

namespace bmh {
namespace {

/// `long double` differs among processors, and so would the last digits.
using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

}  // namespace

double student_975(std::uint64_t degrees_of_freedom) {
  const boost::math::students_t_distribution<double, InDoubles> law(degrees_of_freedom);
  return std::round(quantile(law, 0.975) * 1e9) / 1e9;
}

double chi_squared_critical(double chance, std::uint64_t degrees_of_freedom) {
  return 2 * boost::math::gamma_q_inv(degrees_of_freedom / 2.0, chance, InDoubles());
}

}  // namespace bmh
