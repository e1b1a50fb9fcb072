// Index files. Each input is tried as it is, and again with its length and checksum mended, which
// no mutation would otherwise get past.
#include <zlib.h>

#include "bmh/matchers/index/index_file.hpp"
#include "tests/fuzz/fuzz.hpp"

namespace bmh::fuzz {
namespace {

constexpr std::size_t number_bytes = 8, length_at = 16;
constexpr std::size_t frame_bytes = length_at + 2 * number_bytes;

void set_number(std::string& bytes, std::size_t at, std::uint64_t value) {
  for (std::size_t byte = 0; byte < number_bytes; ++byte)
    bytes[at + byte] = static_cast<char>(value >> 8 * byte);
}

std::string mended(std::string bytes) {
  const std::size_t checked = bytes.size() - number_bytes;
  set_number(bytes, length_at, bytes.size() - frame_bytes);
  set_number(bytes, checked, crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), checked));
  return bytes;
}

void try_index(const std::string& bytes) {
  const StoredIndex stored = parse_index(bytes, "the index");
  std::string written;
  write_index(stored, [&](std::string_view piece) { written += piece; });
  require(written == bytes, "an index that is read is written back the same");

  // Only a text inside the index is read: the stored paths are never opened.
  TextReader reader = TextSource::from_bytes(stored.text.piped_bytes, stored.text.reading).open();
  const std::vector<TextRecord> records = read_records(reader, 100'000);
  const IndexStats sieved = search_index(stored.index, records, {U"bra", 1});
  const IndexStats plain = search_index(stored.index, records, {U"bra", 1, 0});
  require(sieved.occurrences <= plain.occurrences, "no stored distance invents an occurrence");
}

}  // namespace

void try_input(std::string_view bytes) {
  if (bytes.size() >= frame_bytes) try_index(mended(std::string(bytes)));
  try_index(std::string(bytes));
}

}  // namespace bmh::fuzz
