#include "bmh/analysis/trace.hpp"

#include <algorithm>

#include "bmh/core/limits.hpp"

namespace bmh {
namespace {

std::vector<Finding> findings_of(const Window& window, const Trace& trace) {
  const std::size_t m = trace.pattern.size();
  std::vector<Finding> findings(m, Finding::unread);
  std::fill_n(findings.begin(), window.known, Finding::known);
  if (window.comparisons == 0) return findings;
  const std::size_t first = trace.reads_backwards ? m - window.comparisons : window.known;
  std::fill_n(findings.begin() + first, window.comparisons, Finding::equal);
  // Only the end of the text stops a matcher on an equal letter, and only one that reads forwards.
  const std::size_t last_read = trace.reads_backwards ? first : first + window.comparisons - 1;
  const bool failed = trace.reads_backwards ? !window.match
                                            : trace.text[window.start + last_read] !=
                                                  trace.pattern.letters()[last_read];
  if (failed) findings[last_read] = Finding::different;
  return findings;
}

}  // namespace

Trace trace_search(const Pattern& pattern, TextView text, const MatcherKind& matcher) {
  limits::require(std::max(text.size(), pattern.size()) * pattern.size(), limits::traced_cells,
                  "cells in the trace (the text's letters times the pattern's)",
                  "use a shorter text or pattern, or `search --stats`");
  const auto prepared = matcher.make(pattern);
  Trace trace{
      pattern, matcher.name, Text(text), prepared->reads_backwards(), prepared->tables(), {}, {}};
  Search search(*prepared, {}, [&](const Window& window) {
    trace.windows.push_back({window, findings_of(window, trace)});
  });
  search.feed(text);
  trace.stats = search.finish();
  return trace;
}

}  // namespace bmh
