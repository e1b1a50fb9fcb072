// What `--alphabet` takes.
#include "bmh/core/alphabet.hpp"

#include "tests/fuzz/fuzz.hpp"

namespace bmh::fuzz {

void try_input(std::string_view bytes) {
  const Alphabet alphabet = Alphabet::parse(bytes);
  require(alphabet.size() > 0, "an alphabet has a letter");
  try {
    // As the stored formats read it: NFC would merge the accents of a range with their neighbours.
    require(Alphabet::parse(from_utf8(alphabet.name())).letters() == alphabet.letters(),
            "an alphabet's name reads back as that alphabet");
  } catch (const Error&) {
    require(false, "an alphabet's name can be read");
  }
}

}  // namespace bmh::fuzz
