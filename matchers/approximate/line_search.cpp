#include "bmh/matchers/approximate/line_search.hpp"

#include "bmh/matchers/approximate/limits.hpp"

namespace bmh {
namespace {

LineQuery prepared(LineQuery query) {
  for (const std::uint64_t cost : {query.insertion, query.deletion, query.substitution}) {
    limits::require(cost, limits::line_edit_cost, "units in the cost of one edit",
                    "scale the costs down");
  }
  query.max_cost = std::min(query.max_cost, limits::line_cost);
  if (query.ignore_case) fold(query.pattern, Case::lower, query.unit);
  return query;
}

}  // namespace

LineSearch::LineSearch(LineQuery query, Wanted wanted)
    : query_(prepared(std::move(query))),
      wanted_(wanted),
      pattern_(query_.pattern),
      matcher_(query_) {}

void LineSearch::run(TextReader& reader, const Sink& on_line) {
  Text held;
  std::uint64_t number = 0;
  while (reader.next_record()) {
    for (TextView letters; !(letters = reader.read()).empty();) {
      limits::require(held.size() + std::min(letters.find(U'\n'), letters.size()),
                      limits::line_letters, "letters in a line of " + reader.source_name(),
                      "use `search -k`, which streams");
      const std::size_t whole = letters.rfind(U'\n') + 1;
      held += letters.substr(0, whole);
      if (whole > 0) {
        if (!search_lines(held, number, on_line)) return;
        held.clear();
      }
      held += letters.substr(whole);
    }
  }
  if (!held.empty()) search_lines(held, number, on_line);
}

bool LineSearch::search_lines(TextView lines, std::uint64_t& number, const Sink& on_line) {
  TextView compared = lines;
  if (query_.ignore_case) {
    fold(folded_.assign(lines), Case::lower, query_.unit);
    compared = folded_;
  }
  find_spans(compared);
  auto next = spans_.begin();
  for (std::size_t first = 0, last = 0; first < lines.size(); first = last + 1) {
    last = std::find(lines.begin() + first, lines.end(), U'\n') - lines.begin();
    Line line{++number, lines.substr(first, last - first), std::nullopt};
    while (next != spans_.end() && next->last < first) ++next;
    for (auto span = next; span != spans_.end() && span->first <= last; ++span) {
      const auto match =
          matcher_.match(compared.substr(first, last - first), std::max(span->first, first) - first,
                         std::min(span->last, last) - first, query_.max_cost, wanted_);
      if (match && (!line.match || match->beats(*line.match))) line.match = match;
      if (match && wanted_ == Wanted::any) break;
    }
    if (!on_line(line)) return false;
  }
  return true;
}

void LineSearch::find_spans(TextView lines) {
  spans_.clear();
  const std::uint64_t cheapest = std::min({query_.insertion, query_.deletion, query_.substitution});
  const std::uint64_t edits = cheapest == 0 ? pattern_.size() : query_.max_cost / cheapest;
  if (edits >= pattern_.size()) {
    spans_.push_back({0, lines.size()});
    return;
  }
  if (!filter_ || filter_->max_edits() != edits) filter_ = myers().make(pattern_, edits);
  const auto widen = [&](const Match& match) {
    const std::size_t first =
        match.end - std::min<std::size_t>(match.end, filter_->longest_match());
    if (spans_.empty() || spans_.back().last < first) spans_.push_back({first, first});
    spans_.back().last = match.end;
  };
  ApproximateSearch search(*filter_, widen, Starts::skip);
  search.feed(lines);
  search.finish();
}

}  // namespace bmh
