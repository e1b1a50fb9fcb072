#include "bmh/matchers/fuzzy/lattice.hpp"

#include <fmt/format.h>

#include "bmh/core/error.hpp"
#include "bmh/core/letters.hpp"
#include "bmh/matchers/fuzzy/limits.hpp"

namespace bmh {

Lattice Lattice::chain(std::uint64_t steps) {
  if (steps == 0) throw InputError("a chain needs at least one step, as in chain:10");
  limits::require(steps, limits::chain_steps, "steps in the chain", "use the lattice lukasiewicz");
  return {Product::bounded, steps};
}

Lattice Lattice::parse(std::string_view name) {
  constexpr std::string_view chain_prefix = "chain:";
  Text letters = to_letters(name);
  fold(letters, Case::lower);
  const std::string plain = to_utf8(letters);
  if (plain == "godel" || plain == "gödel" || plain == "goedel") return godel();
  if (plain == "goguen" || plain == "product") return goguen();
  if (plain == "lukasiewicz" || plain == "łukasiewicz") return lukasiewicz();
  if (plain == "chain") return chain(10);
  if (plain.starts_with(chain_prefix))
    return chain(parse_count(plain.substr(chain_prefix.size()), "the chain's number of steps"));
  throw InputError(fmt::format("unknown lattice {}; use godel, goguen, lukasiewicz or chain:STEPS",
                               in_quotes(name)));
}

std::string Lattice::name() const {
  if (product_ == Product::minimum) return "godel";
  if (product_ == Product::ordinary) return "goguen";
  return steps_ == 0 ? "lukasiewicz" : fmt::format("chain:{}", steps_);
}

Degree Lattice::residuum(Degree premise, Degree conclusion) const {
  if (premise <= conclusion) return 1;
  if (product_ == Product::minimum) return conclusion;
  return product_ == Product::ordinary ? conclusion / premise : on_grid(1 - premise + conclusion);
}

Degree Lattice::degree(const Rational& value, std::string_view what) const {
  if (value < 0 || value > 1)
    throw InputError(fmt::format("{} is {}; a degree is from 0 to 1", what, to_double(value)));
  if (at_most(value) != value) {
    throw InputError(fmt::format("{} is {}, which is not in {}; use a multiple of 1/{}", what,
                                 value.get_str(), name(), steps_));
  }
  return to_double(value);
}

Rational Lattice::at_most(const Rational& value) const {
  const Integer steps(static_cast<unsigned long>(steps_));
  return steps_ == 0 ? value : ratio(round_down(value * steps), steps);
}

}  // namespace bmh
