#include "bmh/matchers/approximate/algorithms.hpp"
#include "bmh/matchers/approximate/bit_column.hpp"
#include "bmh/matchers/approximate/myers_lanes.hpp"

namespace bmh {
namespace {

class Myers final : public ApproximateMatcher {
 public:
  Myers(const Pattern& pattern, std::uint64_t edits, InstructionSet instructions)
      : ApproximateMatcher(pattern, edits),
        column_(pattern, max_edits(), Anchor::none),
        lanes_(pattern, max_edits(), instructions) {}

  void find_ends(SymbolView text, std::vector<MatchEnd>& ends) override {
    if (lanes_.suits(text.size())) {
      lanes_.find_ends(text, ends);
      return;
    }
    column_.restart();
    for (std::size_t at = 0; at < text.size(); ++at) {
      const std::uint32_t distance = column_.advance(text[at]);
      if (distance <= max_edits()) ends.push_back({at + 1, distance});
    }
  }

 private:
  BitColumn column_;
  MyersLanes lanes_;
};

}  // namespace

std::unique_ptr<ApproximateMatcher> make_myers(const Pattern& pattern, std::uint64_t max_edits,
                                               InstructionSet instructions) {
  return std::make_unique<Myers>(pattern, max_edits, instructions);
}

}  // namespace bmh
