#include "bmh/matchers/fuzzy/fuzzy_text.hpp"

#include <fmt/format.h>

#include <utility>

#include "bmh/core/error.hpp"
#include "bmh/matchers/fuzzy/limits.hpp"

namespace bmh {
namespace {

bool is_separator(Letter letter) { return letter == U',' || letter == U';' || is_space(letter); }

bool is_colon(TextView rest) { return rest.starts_with(U':') || rest.starts_with(U'='); }

/// The length of the number that begins `rest`. A comma in it is a decimal comma, unless the next
/// reading follows.
std::size_t number_length(TextView rest) {
  const auto is_decimal_comma = [&](std::size_t at) {
    return rest[at] == U',' && at + 1 < rest.size() && rest[at + 1] - U'0' < 10 &&
           !is_colon(rest.substr(at + 2));
  };
  std::size_t length = 0;
  while (length < rest.size() && (!is_separator(rest[length]) || is_decimal_comma(length)))
    ++length;
  return length;
}

}  // namespace

void FuzzyTextParser::feed(TextView letters) {
  for (const Letter letter : letters) {
    const bool literal = std::exchange(escaped_, !escaped_ && letter == U'\\');
    if (in_set_ && letter == U']' && !literal) {
      read_set();
    } else if (in_set_) {
      set_ += letter;
      if (set_.size() > limits::fuzzy_letter_length) fail("is too long, or has no ]");
    } else if (letter == U'[' && !literal) {
      in_set_ = true;
    } else if (!escaped_) {
      letter_.push_back({letter, 1});
      emit();
    }
  }
}

void FuzzyTextParser::finish() {
  if (in_set_) fail("has no ]");
  if (escaped_) throw InputError(R"(the text ends with a backslash; write \\ for an ordinary one)");
  offset_ = 0;
}

void FuzzyTextParser::read_set() {
  const std::string what = fmt::format("a degree of the fuzzy letter at offset {}", offset_);
  TextView rest = set_;
  while (true) {
    while (!rest.empty() && is_separator(rest.front()) && !is_colon(rest.substr(1)))
      rest.remove_prefix(1);
    if (rest.empty()) break;
    if (rest.size() > 1 && rest.front() == U'\\') rest.remove_prefix(1);
    const Letter letter = rest.front();
    rest = trim(rest.substr(1));
    if (!is_colon(rest)) fail("has a reading without a degree");
    rest = trim(rest.substr(1));
    const TextView number = rest.substr(0, number_length(rest));
    letter_.push_back({letter, lattice_.degree(parse_rational(to_utf8(number), what), what)});
    rest.remove_prefix(number.size());
  }
  if (letter_.empty()) fail("is empty");
  set_.clear();
  in_set_ = false;
  emit();
}

void FuzzyTextParser::emit() {
  on_letter_(letter_);
  letter_.clear();
  ++offset_;
}

void FuzzyTextParser::fail(std::string_view problem) const {
  throw InputError(fmt::format(
      R"(the fuzzy letter at offset {} {}; write [a:0.9 o:0.4], or \[ for an ordinary bracket)",
      offset_, problem));
}

}  // namespace bmh
