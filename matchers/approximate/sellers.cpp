#include "bmh/matchers/approximate/algorithms.hpp"
#include "bmh/matchers/approximate/column.hpp"

namespace bmh {
namespace {

class Sellers final : public ApproximateMatcher {
 public:
  using ApproximateMatcher::ApproximateMatcher;

  void find_ends(SymbolView text, std::vector<MatchEnd>& ends) override {
    const SymbolView symbols = pattern().symbols();
    Column column = first_column(symbols.size());
    for (std::size_t at = 0; at < text.size(); ++at) {
      advance_rows(column, symbols, text[at], symbols.size());
      if (column.back() <= max_edits()) ends.push_back({at + 1, column.back()});
    }
  }
};

class UkkonenCutoff final : public ApproximateMatcher {
 public:
  using ApproximateMatcher::ApproximateMatcher;

  void find_ends(SymbolView text, std::vector<MatchEnd>& ends) override {
    const SymbolView symbols = pattern().symbols();
    Column column = first_column(symbols.size());
    std::size_t active = max_edits();
    for (std::size_t at = 0; at < text.size(); ++at) {
      active = advance_active_rows(column, symbols, text[at], active, max_edits());
      if (active == symbols.size()) ends.push_back({at + 1, column.back()});
    }
  }
};

}  // namespace

std::unique_ptr<ApproximateMatcher> make_sellers(const Pattern& pattern, std::uint64_t max_edits) {
  return std::make_unique<Sellers>(pattern, max_edits);
}

std::unique_ptr<ApproximateMatcher> make_ukkonen_cutoff(const Pattern& pattern,
                                                        std::uint64_t max_edits) {
  return std::make_unique<UkkonenCutoff>(pattern, max_edits);
}

}  // namespace bmh
