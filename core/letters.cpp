#include "bmh/core/letters.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <optional>

#include "bmh/core/error.hpp"

namespace bmh {
namespace {

constexpr Letter first_combining_mark = 0x300;

utf8proc_int32_t code(Letter letter) { return static_cast<utf8proc_int32_t>(letter); }

/// Removes one code point from the front of `utf8`; leaves it alone if that is not valid.
std::optional<Letter> take_letter(std::string_view& utf8) {
  utf8proc_int32_t letter = 0;
  const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(utf8.data()),
                                     static_cast<utf8proc_ssize_t>(utf8.size()), &letter);
  if (size <= 0) return std::nullopt;
  utf8.remove_prefix(size);
  return static_cast<Letter>(letter);
}

std::optional<Text> decode(std::string_view utf8) {
  Text letters;
  while (const auto letter = take_letter(utf8)) letters += *letter;
  if (!utf8.empty()) return std::nullopt;
  return letters;
}

bool is_mark(Letter letter) {
  const auto category = utf8proc_category(code(letter));
  return category >= UTF8PROC_CATEGORY_MN && category <= UTF8PROC_CATEGORY_ME;
}

Letter all_bits(TextView letters) {
  Letter bits = 0;
  for (const Letter letter : letters) bits |= letter;
  return bits;
}

bool is_printable_ascii(std::string_view bytes) {
  return std::ranges::all_of(bytes, [](char byte) { return byte >= ' ' && byte <= '~'; });
}

}  // namespace

Text to_letters(std::string_view typed, Unit unit) {
  if (unit == Unit::code_point) {
    if (const auto letters = decode(typed)) return compose(*letters);
  }
  Text letters;
  for (const unsigned char byte : typed) {
    letters += unit == Unit::byte ? Letter{byte} : from_windows_1252(byte);
  }
  return letters;
}

Text from_utf8(std::string_view utf8) {
  auto letters = decode(utf8);
  if (!letters) throw InputError(in_quotes(utf8) + " is not valid UTF-8");
  return std::move(*letters);
}

std::string to_utf8(TextView letters) {
  if (all_bits(letters) < 0x80) return {letters.begin(), letters.end()};
  std::string utf8;
  utf8.reserve(letters.size());
  for (const Letter letter : letters) {
    if (letter < 0x80) {
      utf8 += static_cast<char>(letter);
    } else {
      std::array<utf8proc_uint8_t, 4> bytes{};
      utf8.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(code(letter), bytes.data()));
    }
  }
  return utf8;
}

std::string to_bytes(TextView letters, Unit unit) {
  return unit == Unit::byte ? std::string(letters.begin(), letters.end()) : to_utf8(letters);
}

Letter from_windows_1252(unsigned char byte) {
  // The code page differs from Latin-1 only here. Its five unassigned bytes keep their numbers.
  constexpr TextView from_0x80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : Letter{byte};
}

Text compose(TextView letters) {
  if (all_bits(letters) < first_combining_mark) return Text(letters);

  // utf8proc's own reordering of marks is quadratic in a run of them, so sort them here.
  std::vector<utf8proc_int32_t> parts;
  for (const Letter letter : letters) {
    std::array<utf8proc_int32_t, 8> part{};
    const auto size = utf8proc_decompose_char(code(letter), part.data(), part.size(),
                                              UTF8PROC_DECOMPOSE, nullptr);
    parts.insert(parts.end(), part.begin(), part.begin() + std::max<utf8proc_ssize_t>(size, 0));
  }
  const auto rank = [](utf8proc_int32_t part) {
    return utf8proc_get_property(part)->combining_class;
  };
  for (auto marks = parts.begin(); marks != parts.end();) {
    const auto end = std::find_if(marks, parts.end(), [&](auto part) { return rank(part) == 0; });
    if (end - marks > 1) std::ranges::stable_sort(marks, end, {}, rank);
    marks = end == parts.end() ? end : end + 1;
  }
  const auto size =
      utf8proc_normalize_utf32(parts.data(), static_cast<utf8proc_ssize_t>(parts.size()),
                               static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_STABLE));
  return {parts.begin(), parts.begin() + size};
}

bool may_combine(Letter letter) {
  const bool hangul_vowel_or_final = letter >= 0x1160 && letter <= 0x11FF;
  return letter >= first_combining_mark && (hangul_vowel_or_final || is_mark(letter));
}

Letter fold(Letter letter, Case target, Unit unit) {
  if (target == Case::keep) return letter;
  if (letter < 0x80 || unit == Unit::byte) {
    const Letter first = target == Case::upper ? U'a' : U'A';
    return letter - first < 26 ? letter ^ 0x20 : letter;
  }
  // Through the other case first, so that both Greek sigmas meet.
  return static_cast<Letter>(target == Case::upper
                                 ? utf8proc_toupper(utf8proc_tolower(code(letter)))
                                 : utf8proc_tolower(utf8proc_toupper(code(letter))));
}

void fold(Text& letters, Case target, Unit unit) {
  if (target == Case::keep) return;
  const Letter first = target == Case::upper ? U'a' : U'A';
  Letter any_bits = 0;
  for (Letter& letter : letters) {
    any_bits |= letter;
    letter ^= letter - first < 26 ? 0x20 : 0;
  }
  if (any_bits < 0x80) return;
  for (Letter& letter : letters) letter = fold(letter, target, unit);
}

bool is_alphanumeric(Letter letter) {
  const auto category = utf8proc_category(code(letter));
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO;
}

bool is_space(Letter letter) {
  if (letter < 0x80) return letter == U' ' || (letter >= U'\t' && letter <= U'\r');
  const auto category = utf8proc_category(code(letter));
  return category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP;
}

std::string printable(std::string_view utf8) {
  if (is_printable_ascii(utf8)) return std::string(utf8);
  std::string shown;
  while (!utf8.empty()) {
    const auto letter = take_letter(utf8);
    if (!letter) {
      shown += fmt::format("\\x{:02X}", static_cast<unsigned char>(utf8.front()));
      utf8.remove_prefix(1);
    } else if (*letter == U'\n' || *letter == U'\t') {
      shown += *letter == U'\n' ? "\\n" : "\\t";
    } else if (*letter < 0x20 || (*letter >= 0x7F && *letter < 0xA0)) {
      shown += fmt::format("\\x{:02X}", code(*letter));
    } else if (*letter == 0xFFFE || *letter == 0xFFFF) {  // XML forbids these two.
      shown += fmt::format("\\u{:04X}", code(*letter));
    } else {
      shown += to_utf8({&*letter, 1});
    }
  }
  return shown;
}

std::string in_quotes(std::string_view utf8) {
  constexpr std::size_t longest = 200;
  return fmt::format("'{}{}'", printable(utf8.substr(0, longest)),
                     utf8.size() > longest ? "..." : "");
}

std::string in_quotes(TextView letters) { return in_quotes(to_utf8(letters)); }

std::size_t display_width(std::string_view utf8) {
  if (is_printable_ascii(utf8)) return utf8.size();
  std::size_t width = 0;
  while (const auto letter = take_letter(utf8)) width += utf8proc_charwidth(code(*letter));
  return width + utf8.size();
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

TextView trim(TextView text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

}  // namespace bmh
