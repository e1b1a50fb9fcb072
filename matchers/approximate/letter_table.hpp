#pragma once

#include "bmh/core/io/text_reader.hpp"
#include "bmh/matchers/approximate/costs.hpp"

namespace bmh {

enum class TableKind {
  /// Numbers from 0 up, and 0 for a letter with itself. `-` is the gap.
  costs,
  /// Numbers from 0 to 1, and 1 for a letter with itself.
  similarities
};

/// Reads a matrix with letters along its top and left, or a list of `letter, letter, number` rows,
/// as a spreadsheet or a person saves it. A pair that is given one way only holds both ways.
///
/// Throws `InputError`, naming the line, on anything that could be misread.
[[nodiscard]] LetterTable read_letter_table(ByteSource source, TableKind kind,
                                            Encoding encoding = Encoding::guess);

/// `table` for texts whose case is folded. Throws `InputError` if two entries then disagree.
[[nodiscard]] LetterTable fold(const LetterTable& table, Case target, Unit unit);

}  // namespace bmh
