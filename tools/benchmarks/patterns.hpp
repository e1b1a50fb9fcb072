#pragma once

#include "bmh/core/pattern.hpp"
#include "bmh/core/random.hpp"

namespace bmh::bench {

/// The same patterns in every run.
[[nodiscard]] inline std::vector<Pattern> random_dna_patterns(std::size_t m, std::size_t count) {
  const Alphabet dna = Alphabet::parse("dna");
  Random random(1, m);
  std::vector<Pattern> patterns;
  while (patterns.size() < count) {
    Text letters;
    while (letters.size() < m) letters += dna.letters()[random.below(dna.size())];
    patterns.emplace_back(letters, dna);
  }
  return patterns;
}

}  // namespace bmh::bench
