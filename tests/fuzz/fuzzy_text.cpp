// Texts with fuzzy letters, such as c[a:0.9 o:0.4]t.
#include "bmh/matchers/fuzzy/fuzzy_text.hpp"

#include "tests/fuzz/fuzz.hpp"

namespace bmh::fuzz {
namespace {

std::vector<std::pair<Letter, Degree>> readings_of(TextView text, std::size_t piece) {
  std::vector<std::pair<Letter, Degree>> readings;
  FuzzyTextParser parser(Lattice::goguen(), [&](const FuzzyLetter& fuzzy) {
    require(!fuzzy.empty(), "a fuzzy letter has a reading");
    for (const auto& [letter, degree] : fuzzy) {
      require(degree >= 0 && degree <= 1, "a reading has a degree");
      readings.emplace_back(letter, degree);
    }
  });
  for (std::size_t at = 0; at < text.size(); at += piece) parser.feed(text.substr(at, piece));
  parser.finish();
  return readings;
}

}  // namespace

void try_input(std::string_view bytes) {
  const Text text = to_letters(bytes);
  require(readings_of(text, text.size()) == readings_of(text, 1),
          "where a text is cut into pieces does not matter");
}

}  // namespace bmh::fuzz
