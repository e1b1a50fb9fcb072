#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "bmh/core/io/byte_source.hpp"
#include "bmh/core/letters.hpp"

namespace bmh {

/// `bytes` makes each byte a letter, and changes nothing.
enum class Encoding {
  guess,
  utf8,
  utf16le,
  utf16be,
  utf32le,
  utf32be,
  windows_1252,
  latin1,
  bytes
};

/// Reads `utf-8`, `utf-16le`, `windows-1252` and the like. Throws `InputError`.
[[nodiscard]] Encoding parse_encoding(std::string_view name);

/// Turns bytes into letters: in NFC, with LF for every line end, and without byte-order marks.
///
/// The guess goes by a byte-order mark. Without one it waits for the first block that is not ASCII,
/// and takes UTF-8 if that is valid, and otherwise Windows-1252. A mix of the two is an error.
class Decoder {
 public:
  Decoder(ByteSource source, Encoding encoding);

  /// Replaces `letters` with the next ones; false, and none, at the end.
  bool read(Text& letters);

  [[nodiscard]] const std::string& name() const { return source_.name(); }

 private:
  void read_bytes();
  void inspect_start();
  void guess_from_accents();
  /// Each decodes the whole characters of `bytes_`, and returns the bytes that they took.
  std::size_t decode(Text& letters);
  std::size_t decode_utf8(Text& letters) const;
  std::size_t decode_wide(Text& letters, std::size_t width, bool big_endian) const;
  void clean(Text& letters);
  [[noreturn]] void fail(std::string_view encoding, std::size_t at) const;

  ByteSource source_;
  Encoding encoding_;
  std::string bytes_;
  std::uint64_t offset_ = 0;
  Text unsettled_;  ///< The last letters, on which an accent may yet follow.
  bool started_ = false, ended_ = false, after_carriage_return_ = false;
};

}  // namespace bmh
