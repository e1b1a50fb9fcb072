#include "bmh/core/io/decoder.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <utility>

#include "bmh/core/error.hpp"
#include "bmh/core/limits.hpp"

namespace bmh {
namespace {

using namespace std::string_view_literals;

constexpr Letter byte_order_mark = 0xFEFF;

bool is_ascii(std::string_view bytes) {
  unsigned char any_bits = 0;
  for (const unsigned char byte : bytes) any_bits |= byte;
  return any_bits < 0x80;
}

/// Decodes and cleans a block in one pass, if it is ASCII without CR, as most are.
bool take_clean_ascii(std::string_view bytes, Text& unsettled, Text& letters) {
  if (bytes.empty() || bytes.find('\r') != std::string_view::npos || !is_ascii(bytes) ||
      unsettled.size() > 1 || (!unsettled.empty() && unsettled[0] >= 0x80)) {
    return false;
  }
  letters.reserve(1 + bytes.size());  // Enough for the next block too.
  letters.resize(unsettled.size() + bytes.size());
  std::ranges::copy(bytes, std::ranges::copy(unsettled, letters.begin()).out);
  unsettled.assign(letters.back() == U'\n' ? 0 : 1, letters.back());
  letters.resize(letters.size() - unsettled.size());
  return true;
}

/// The length of the UTF-8 character that starts `bytes`, or 0 if there is none.
std::size_t utf8_at(std::string_view bytes, Letter& letter) {
  utf8proc_int32_t code = 0;
  const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(bytes.data()),
                                     static_cast<utf8proc_ssize_t>(bytes.size()), &code);
  letter = static_cast<Letter>(code);
  return std::max<utf8proc_ssize_t>(size, 0);
}

/// Whether `bytes` could be the start of a UTF-8 character that the next block completes.
bool cut_short(std::string_view bytes) {
  return bytes.size() < 4 && static_cast<unsigned char>(bytes.front()) >= 0xC2 &&
         std::ranges::all_of(bytes.substr(1), [](unsigned char byte) { return byte >> 6 == 2; });
}

/// Western text in UTF-16 has a zero in nearly every other byte, and in none of the rest.
bool looks_like_utf16(std::string_view bytes) {
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < bytes.size(); ++at) zeros[at % 2] += bytes[at] == '\0' ? 1 : 0;
  const auto [few, many] = std::minmax(zeros[0], zeros[1]);
  return bytes.size() >= 4 && few * 50 <= many && many * 5 > bytes.size() * 2;
}

}  // namespace

Encoding parse_encoding(std::string_view name) {
  Text plain = to_letters(name);
  fold(plain, Case::lower);
  std::erase_if(plain, [](Letter letter) { return letter == U'-' || letter == U'_'; });
  using enum Encoding;
  constexpr std::array<std::pair<TextView, Encoding>, 13> known{{{U"auto", guess},
                                                                 {U"utf8", utf8},
                                                                 {U"ascii", utf8},
                                                                 {U"utf16", utf16le},
                                                                 {U"utf16le", utf16le},
                                                                 {U"utf16be", utf16be},
                                                                 {U"utf32", utf32le},
                                                                 {U"utf32le", utf32le},
                                                                 {U"utf32be", utf32be},
                                                                 {U"windows1252", windows_1252},
                                                                 {U"cp1252", windows_1252},
                                                                 {U"latin1", latin1},
                                                                 {U"iso88591", latin1}}};
  for (const auto& [spelling, encoding] : known) {
    if (plain == spelling) return encoding;
  }
  throw InputError(
      fmt::format("unknown encoding {}; use utf-8, utf-16le, utf-16be, utf-32le, "
                  "utf-32be, windows-1252 or latin-1, or convert the file with iconv",
                  in_quotes(name)));
}

Decoder::Decoder(ByteSource source, Encoding encoding)
    : source_(std::move(source)), encoding_(encoding) {}

bool Decoder::read(Text& letters) {
  letters.clear();
  while (letters.empty() && !ended_) {
    read_bytes();
    if (!std::exchange(started_, true)) inspect_start();
    const bool quick = (encoding_ == Encoding::guess || encoding_ == Encoding::utf8) && !ended_ &&
                       !after_carriage_return_ && take_clean_ascii(bytes_, unsettled_, letters);
    const std::size_t taken = quick ? bytes_.size() : decode(letters);
    if (ended_ && taken < bytes_.size()) {
      throw InputError(name() + " ends in the middle of a character; it may be truncated");
    }
    bytes_.erase(0, taken);
    offset_ += taken;
    if (!quick && encoding_ != Encoding::bytes) clean(letters);
  }
  return !letters.empty();
}

void Decoder::read_bytes() {
  const std::string_view block = source_.read();
  bytes_ += block;
  ended_ = block.empty();
}

void Decoder::inspect_start() {
  using enum Encoding;
  while (bytes_.size() < 4 && !is_ascii(bytes_) && !ended_) read_bytes();
  const bool wide = encoding_ == guess || encoding_ == utf32le || encoding_ == utf32be;
  const bool narrow = encoding_ == guess || encoding_ == utf16le || encoding_ == utf16be;
  if (wide && bytes_.starts_with("\xFF\xFE\0\0"sv)) {
    encoding_ = utf32le;
  } else if (wide && bytes_.starts_with("\0\0\xFE\xFF"sv)) {
    encoding_ = utf32be;
  } else if (narrow && bytes_.starts_with("\xFF\xFE")) {
    encoding_ = utf16le;
  } else if (narrow && bytes_.starts_with("\xFE\xFF")) {
    encoding_ = utf16be;
  } else if (encoding_ == guess && looks_like_utf16(bytes_)) {
    throw InputError(
        fmt::format("{} looks like UTF-16 without a byte-order mark; say --encoding "
                    "{}, or --bytes",
                    name(), bytes_[0] == '\0' ? "utf-16be" : "utf-16le"));
  }
}

void Decoder::guess_from_accents() {
  while (true) {
    std::size_t valid = 0, invalid = 0;
    for (std::string_view rest = bytes_; !rest.empty();) {
      Letter letter = 0;
      const std::size_t size = utf8_at(rest, letter);
      if (size == 0 && !ended_ && cut_short(rest)) break;
      valid += size > 1 ? 1 : 0;
      invalid += size == 0 ? 1 : 0;
      rest.remove_prefix(std::max<std::size_t>(size, 1));
    }
    // Windows-1252 forms a valid sequence now and then by chance. More than that is damaged UTF-8.
    if (valid + invalid > 0) {
      encoding_ = valid * 8 > invalid ? Encoding::utf8 : Encoding::windows_1252;
      return;
    }
    read_bytes();
  }
}

std::size_t Decoder::decode(Text& letters) {
  using enum Encoding;
  if (encoding_ == utf16le || encoding_ == utf16be)
    return decode_wide(letters, 2, encoding_ == utf16be);
  if (encoding_ == utf32le || encoding_ == utf32be)
    return decode_wide(letters, 4, encoding_ == utf32be);
  const bool ascii = is_ascii(bytes_);
  if (!ascii && encoding_ == guess) guess_from_accents();
  if (!ascii && encoding_ == utf8) return decode_utf8(letters);
  letters.resize(bytes_.size());
  std::ranges::transform(bytes_, letters.begin(), [](unsigned char byte) { return Letter{byte}; });
  if (!ascii && encoding_ == windows_1252) {
    std::ranges::transform(bytes_, letters.begin(), from_windows_1252);
  }
  return bytes_.size();
}

std::size_t Decoder::decode_utf8(Text& letters) const {
  std::string_view rest = bytes_;
  while (!rest.empty()) {
    Letter letter = static_cast<unsigned char>(rest.front());
    const std::size_t size = letter < 0x80 ? 1 : utf8_at(rest, letter);
    if (size == 0 && cut_short(rest)) break;
    if (size == 0) fail("UTF-8", bytes_.size() - rest.size());
    letters += letter;
    rest.remove_prefix(size);
  }
  return bytes_.size() - rest.size();
}

std::size_t Decoder::decode_wide(Text& letters, std::size_t width, bool big_endian) const {
  const auto unit_at = [&](std::size_t at) {
    Letter unit = 0;
    for (std::size_t byte = 0; byte < width; ++byte) {
      unit = unit << 8 |
             static_cast<unsigned char>(bytes_[at + (big_endian ? byte : width - 1 - byte)]);
    }
    return unit;
  };
  std::size_t at = 0;
  for (; at + width <= bytes_.size(); at += width) {
    Letter letter = unit_at(at);
    if (width == 2 && letter >> 10 == 0xD800 >> 10) {
      if (at + 4 > bytes_.size()) break;
      const Letter low = unit_at(at += 2);
      if (low >> 10 == 0xDC00 >> 10) letter = 0x10000 + ((letter & 0x3FF) << 10 | (low & 0x3FF));
    }
    if (letter > 0x10FFFF || letter >> 11 == 0xD800 >> 11)
      fail(width == 2 ? "UTF-16" : "UTF-32", at);
    letters += letter;
  }
  return at;
}

void Decoder::clean(Text& letters) {
  Letter any_bits = 0;
  unsigned carriage_returns = after_carriage_return_ ? 1 : 0;
  for (const Letter letter : letters) {
    any_bits |= letter;
    carriage_returns |= letter == U'\r' ? 1 : 0;
  }
  if (carriage_returns != 0 || any_bits >= byte_order_mark) {
    auto kept = letters.begin();
    for (const Letter letter : letters) {
      const bool second_half =
          std::exchange(after_carriage_return_, letter == U'\r') && letter == U'\n';
      // Joined files carry a mark at each seam, not only at the start.
      if (!second_half && letter != byte_order_mark) *kept++ = letter == U'\r' ? U'\n' : letter;
    }
    letters.erase(kept, letters.end());
  }
  const bool plain =
      any_bits < 0x80 && unsettled_.size() <= 1 && (unsettled_.empty() || unsettled_[0] < 0x80);
  letters.insert(0, unsettled_);
  std::size_t settled = letters.size();
  if (!ended_ && !letters.empty() && letters.back() != U'\n') {
    while (--settled > 0 && may_combine(letters[settled])) {
    }
  }
  unsettled_ = letters.substr(settled);
  limits::require(unsettled_.size(), limits::header_letters, "accents on one letter",
                  "read the file with --bytes");
  letters.resize(settled);
  if (!plain) letters = compose(letters);
}

void Decoder::fail(std::string_view encoding, std::size_t at) const {
  throw InputError(
      fmt::format("{} is not valid {} at byte {}; name its encoding with --encoding, "
                  "or use --bytes",
                  name(), encoding, offset_ + at));
}

}  // namespace bmh
