#pragma once

#include "bmh/core/numbers.hpp"
#include "bmh/core/pattern.hpp"

/// gamma0 by other libraries' solvers, on the plain performance digraph. Each builds the graph.
namespace bmh::bench {

/// LEMON's solvers find a cycle mean, so an arc of length l becomes a path of l arcs.
[[nodiscard]] Rational lemon_karp_gamma0(const Pattern& pattern);
[[nodiscard]] Rational lemon_howard_gamma0(const Pattern& pattern);

/// `boost::maximum_cycle_ratio`, which works in floating point to a tolerance of 0.005.
[[nodiscard]] double boost_gamma0(const Pattern& pattern);

}  // namespace bmh::bench
