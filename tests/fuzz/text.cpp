// Texts: encodings, gzip, FASTA and FASTQ. The first byte chooses the options.
#include "bmh/core/io/text_reader.hpp"
#include "tests/fuzz/fuzz.hpp"

namespace bmh::fuzz {
namespace {

std::vector<TextRecord> records_of(std::string bytes, const ReadOptions& options) {
  TextReader reader = TextSource::from_bytes(std::move(bytes), options).open();
  return read_records(reader, 1'000'000);
}

}  // namespace

void try_input(std::string_view bytes) {
  if (bytes.empty()) return;
  const auto choice = static_cast<unsigned char>(bytes.front());
  const unsigned encodings = static_cast<unsigned>(Encoding::bytes) + 1;
  const ReadOptions options{
      choice < 128 ? Encoding::guess : static_cast<Encoding>(choice % encodings), choice % 4 == 3};
  bytes.remove_prefix(1);
  for (const TextRecord& record : records_of(std::string(bytes), options)) {
    if (options.unit() == Unit::byte) {
      const bool is_gzip = bytes.starts_with("\x1f\x8b");
      require(!options.plain || is_gzip || to_bytes(record.letters, Unit::byte) == bytes,
              "plain bytes are read as they are");
      continue;
    }
    require(record.letters.find(U'\r') == Text::npos, "every line end is LF");
    require(from_utf8(to_utf8(record.letters)) == record.letters, "letters are code points");
    require(!options.plain || compose(record.letters) == record.letters, "letters are in NFC");
  }
}

}  // namespace bmh::fuzz
