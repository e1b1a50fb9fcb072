#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace bmh {

/// A Unicode code point, or in byte mode a byte, held as the code point of the same number.
using Letter = char32_t;
using Text = std::u32string;
using TextView = std::u32string_view;

enum class Unit { code_point, byte };

/// The case that letters are folded to, where case is ignored.
enum class Case { keep, upper, lower };

/// The letters of a string that a user typed: UTF-8 (or else Windows-1252) in NFC, or its bytes.
[[nodiscard]] Text to_letters(std::string_view typed, Unit unit = Unit::code_point);

/// The code points of valid UTF-8, unnormalised: the inverse of `to_utf8`. Throws `InputError`.
[[nodiscard]] Text from_utf8(std::string_view utf8);
[[nodiscard]] std::string to_utf8(TextView letters);

/// The bytes that stand for `letters` in a file: UTF-8, or in byte mode the bytes themselves.
[[nodiscard]] std::string to_bytes(TextView letters, Unit unit);

[[nodiscard]] Letter from_windows_1252(unsigned char byte);

/// Normalization Form C.
[[nodiscard]] Text compose(TextView letters);

/// Whether `letter` might join the letter before it under NFC.
[[nodiscard]] bool may_combine(Letter letter);

/// Simple case folding. In byte mode only ASCII has case.
[[nodiscard]] Letter fold(Letter letter, Case target, Unit unit = Unit::code_point);
void fold(Text& letters, Case target, Unit unit = Unit::code_point);

/// A letter or digit of any script, or a mark on one.
[[nodiscard]] bool is_alphanumeric(Letter letter);
[[nodiscard]] bool is_space(Letter letter);

/// `utf8` with control characters and stray bytes written as escapes, so that it fits on a line.
[[nodiscard]] std::string printable(std::string_view utf8);

/// `printable`, in quotes, and cut short if it is long: a user's text inside a message.
[[nodiscard]] std::string in_quotes(std::string_view utf8);
[[nodiscard]] std::string in_quotes(TextView letters);

/// The columns that `utf8` takes on a terminal.
[[nodiscard]] std::size_t display_width(std::string_view utf8);

[[nodiscard]] std::string_view trim(std::string_view text);
[[nodiscard]] TextView trim(TextView text);

/// The pieces between separators, empty ones included.
template <class Char>
[[nodiscard]] std::vector<std::basic_string_view<Char>> split(std::basic_string_view<Char> text,
                                                              Char separator) {
  std::vector<std::basic_string_view<Char>> pieces;
  for (std::size_t end = 0; (end = text.find(separator)) != text.npos;
       text.remove_prefix(end + 1)) {
    pieces.push_back(text.substr(0, end));
  }
  pieces.push_back(text);
  return pieces;
}

}  // namespace bmh
