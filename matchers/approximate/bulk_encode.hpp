#pragma once

#include "bmh/core/instruction_set.hpp"
#include "bmh/core/pattern.hpp"

namespace bmh {

/// `Pattern::encode`, with runs of ASCII looked up 32 letters at a time. Letter by letter, the
/// look-up would take as long as the search.
void bulk_encode(const Pattern& pattern, TextView text, Symbols& symbols,
                 InstructionSet instructions);

/// The same, with the default instructions.
void bulk_encode(const Pattern& pattern, TextView text, Symbols& symbols);

}  // namespace bmh
