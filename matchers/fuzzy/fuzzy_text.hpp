#pragma once

#include <functional>
#include <vector>

#include "bmh/core/letters.hpp"
#include "bmh/matchers/fuzzy/lattice.hpp"

namespace bmh {

struct GradedLetter {
  Letter letter;
  Degree degree;
};

/// The readings of one uncertain letter. It is never empty.
using FuzzyLetter = std::vector<GradedLetter>;

/// Reads a text, in pieces, in which `[a:0.9 o:0.4]` is one fuzzy letter. Outside the brackets, a
/// backslash makes the next letter an ordinary one. Members throw `InputError` on bad syntax.
class FuzzyTextParser {
 public:
  using Sink = std::function<void(const FuzzyLetter&)>;

  FuzzyTextParser(Lattice lattice, Sink on_letter)
      : lattice_(lattice), on_letter_(std::move(on_letter)) {}

  void feed(TextView letters);
  /// Ends the text. Another may follow.
  void finish();

 private:
  void read_set();
  void emit();
  [[noreturn]] void fail(std::string_view problem) const;

  Lattice lattice_;
  Sink on_letter_;
  FuzzyLetter letter_;
  Text set_;
  std::uint64_t offset_ = 0;
  bool in_set_ = false, escaped_ = false;
};

}  // namespace bmh
