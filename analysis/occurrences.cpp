#include "bmh/analysis/occurrences.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "bmh/core/error.hpp"
#include "bmh/matchers/approximate/bulk_encode.hpp"

namespace bmh {

Pieces pieces_of(TextView letters) {
  return [letters]() mutable {
    const TextView piece = letters.substr(0, 1 << 16);
    letters.remove_prefix(piece.size());
    return piece;
  };
}

FinderKind FinderKind::choose(const std::optional<std::string>& name, std::uint64_t max_edits) {
  if (!name)
    return max_edits == 0 ? FinderKind{&horspool()} : FinderKind{nullptr, &myers(), max_edits};
  for (const ApproximateKind& kind : approximate_matchers()) {
    if (kind.name == *name) return {nullptr, &kind, max_edits};
  }
  for (const MatcherKind& kind : exact_matchers()) {
    if (kind.name != *name) continue;
    if (max_edits == 0) return {&kind};
    throw InputError(fmt::format(
        "{} is an exact matcher; drop -k, or use an approximate one such as myers", *name));
  }
  throw InputError(
      fmt::format("unknown matcher {}; use one of {}", in_quotes(*name), fmt::join(names(), ", ")));
}

std::vector<std::string> FinderKind::names() {
  std::vector<std::string> all;
  for (const MatcherKind& kind : exact_matchers()) all.emplace_back(kind.name);
  for (const ApproximateKind& kind : approximate_matchers()) all.emplace_back(kind.name);
  return all;
}

Finder::Finder(const FinderKind& kind, const Pattern& pattern) {
  if (kind.exact != nullptr) {
    exact_ = kind.exact->make(pattern);
  } else {
    approximate_ = kind.approximate->make(pattern, kind.max_edits);
  }
}

SearchStats Finder::search(const Pieces& pieces, const MatchSink& on_match) {
  if (exact_) {
    const std::size_t m = exact_->pattern().size();
    const WindowSink on_window = [&](const Window& window) {
      on_match({window.start, window.start + m, 0});
    };
    Search search(*exact_, on_match ? on_window : WindowSink());
    for (TextView letters; !(letters = pieces()).empty(); search.feed(symbols_)) {
      symbols_.clear();
      bulk_encode(exact_->pattern(), letters, symbols_);
    }
    return search.finish();
  }
  SearchStats stats;
  ApproximateSearch search(*approximate_, on_match);
  for (TextView letters; !(letters = pieces()).empty(); stats.letters += letters.size())
    search.feed(letters);
  stats.occurrences = search.finish();
  return stats;
}

SearchedFile::SearchedFile(const std::string& path, const ReadOptions& options, bool again)
    : worth_keeping_(again) {
  std::error_code ignored;
  if (again || (path != "-" && std::filesystem::is_regular_file(path, ignored))) {
    format_ = source_.emplace(path, options).open().format();
  } else {
    format_ = pipe_.emplace(path, options).format();
  }
}

void SearchedFile::for_each_record(Case target, const Visit& visit) {
  if (kept_) {
    for (const auto& [name, letters] : *kept_) visit(name, pieces_of(letters));
    return;
  }
  constexpr std::uint64_t most_bytes_kept = 1 << 26;
  TextReader reader = source_ ? source_->open() : std::move(pipe_).value();
  reader.fold_to(target);
  std::vector<TextRecord> records;
  std::uint64_t bytes = 0;
  const auto has_room_for = [&](std::uint64_t more) {
    worth_keeping_ = worth_keeping_ && (bytes += more) <= most_bytes_kept;
    return worth_keeping_;
  };
  const Pieces pieces = [&] {
    const TextView letters = reader.read();
    if (has_room_for(letters.size() * sizeof(Letter))) records.back().letters += letters;
    return letters;
  };
  while (reader.next_record()) {
    const std::string name = reader.record_name();
    if (has_room_for(sizeof(TextRecord) + name.size())) records.push_back({name, {}});
    visit(name, pieces);
  }
  if (worth_keeping_) kept_ = std::move(records);
}

}  // namespace bmh
