#include "bmh/perturb/walk.hpp"

#include <algorithm>
#include <cmath>

#include "bmh/core/limits.hpp"
#include "bmh/core/numbers.hpp"

namespace bmh {
namespace {

void require_walkable(std::uint64_t letters, const Walker& walker) {
  limits::require(saturating_product(letters, walker.steps()), limits::expectation_steps,
                  "steps to find the expectation", "use a shorter text or pattern, or simulate");
}

bool nearly_equal(const std::vector<double>& first, const std::vector<double>& second) {
  return std::ranges::equal(first, second, [](double one, double other) {
    return std::abs(one - other) <= 1e-14 * (1 + std::abs(one));
  });
}

}  // namespace

void walk(const BaseText& text, std::size_t m, Walker& walker, const Control& control) {
  require_walkable(text.length(), walker);
  const std::size_t stride = 1 + (std::size_t{1} << 20) / walker.steps();
  Symbols held_back;
  std::uint64_t done = 0;
  bool long_enough = false;
  text.read(
      [&](SymbolView piece) {
        held_back.insert(held_back.end(), piece.begin(), piece.end());
        SymbolView unread = held_back;
        while (unread.size() >= m) {
          control.report(static_cast<double>(done) / static_cast<double>(text.length()),
                         "expectation");
          const std::size_t count = std::min(stride, unread.size() - (m - 1));
          walker.read(unread.first(count), false);
          unread = unread.subspan(count);
          done += count;
          long_enough = true;
        }
        held_back.erase(held_back.begin(), held_back.end() - std::ssize(unread));
      },
      [&] {
        if (long_enough) {
          walker.read(held_back, true);
          walker.restart();
        }
        held_back.clear();
        long_enough = false;
      });
}

double sum_over(const BaseText& text, std::size_t m, SummingWalker<double>& walker,
                const Control& control) {
  constexpr std::uint64_t steps_before_giving_up = 2'000'000'000;
  Symbols chunk;
  while (!text.word().empty() && chunk.size() < 256)
    chunk.insert(chunk.end(), text.word().begin(), text.word().end());
  if (chunk.empty() || text.length() < text.prefix().size() + 2 * m) {
    walk(text, m, walker, control);
    return walker.sum;
  }
  walker.read(text.prefix(), false);
  std::uint64_t left = text.length() - text.prefix().size(), steps = 0;
  // Brent's cycle search: compare each state with the one saved at the last power of two.
  std::vector<double> saved_state;
  double saved_sum = 0;
  for (std::uint64_t chunks = 0, saved_at = 0; left >= chunk.size() + m;
       left -= chunk.size(), ++chunks) {
    control.report(1 - static_cast<double>(left) / static_cast<double>(text.length()),
                   "expectation");
    if (nearly_equal(walker.state, saved_state)) {
      const std::uint64_t cycle = (chunks - saved_at) * chunk.size(), cycles = (left - m) / cycle;
      walker.sum += static_cast<double>(cycles) * (walker.sum - saved_sum);
      left -= cycles * cycle;
      break;
    }
    if (chunks >= 2 * saved_at) {
      saved_state = walker.state;
      saved_sum = walker.sum;
      saved_at = chunks;
    }
    if ((steps += chunk.size() * walker.steps()) > steps_before_giving_up)
      require_walkable(left, walker);
    walker.read(chunk, false);
  }
  walk(BaseText::periodic(text.word(), left), m, walker, control);
  return walker.sum;
}

}  // namespace bmh
