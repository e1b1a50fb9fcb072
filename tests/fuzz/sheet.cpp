// Tables and pattern lists, as spreadsheets save them.
#include "bmh/core/io/sheet.hpp"

#include "tests/fuzz/fuzz.hpp"

namespace bmh::fuzz {

void try_input(std::string_view bytes) {
  const auto patterns = read_pattern_list(TextSource::from_bytes(std::string(bytes)).open());
  require(!patterns.empty(), "a list has a pattern");
  const Text text = to_letters(bytes);
  for (const Letter delimiter : sheet_delimiters) {
    std::size_t line = 0;
    for (const SheetRow& row : parse_sheet(text, delimiter)) {
      require(row.line > line && !row.cells.empty(), "rows have cells, and come in order");
      line = row.line;
    }
  }
}

}  // namespace bmh::fuzz
