#include "bmh/matchers/index/indexed_text.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "bmh/core/error.hpp"
#include "bmh/core/limits.hpp"

namespace bmh {
namespace {

namespace fs = std::filesystem;

bool is_regular(const fs::path& path) {
  std::error_code ignored;
  return path != "-" && fs::is_regular_file(path, ignored);
}

fs::path resolved(const fs::path& path) {
  std::error_code ignored;
  return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
}

LoadedText load(ByteSource source, const IndexedText& text) {
  TextReader reader(std::move(source), text.reading);
  const Case target = choose_case({}, reader.format(), text.ignore_case);
  reader.fold_to(target);
  return {read_records(reader, limits::held_letters), target};
}

ByteSource piped(const IndexedText& text) {
  return {std::make_shared<const std::string>(text.piped_bytes), "the piped text"};
}

ByteSource source_of(const IndexedText& text, const std::string& index_path) {
  if (text.absolute_path.empty()) return piped(text);
  const fs::path beside =
      (resolved(index_path).parent_path() / text.relative_path).lexically_normal();
  if (is_regular(beside)) return ByteSource(beside);
  if (is_regular(text.absolute_path)) return ByteSource(text.absolute_path);
  throw InputError(fmt::format("the indexed text {} is missing; say where it is with --text",
                               in_quotes(text.absolute_path)));
}

}  // namespace

LoadedText load_new_text(const std::string& path, const std::string& index_path,
                         IndexedText& text) {
  if (is_regular(path)) {
    // The file's own name is kept, so that a link which is pointed elsewhere counts as a change.
    const fs::path place = resolved(fs::absolute(path).parent_path()) / fs::path(path).filename();
    text.absolute_path = place;
    text.relative_path = place.lexically_relative(resolved(index_path).parent_path());
  } else {
    text.piped_bytes = ByteSource(path).read_all(limits::held_letters);
  }
  LoadedText loaded = load(text.absolute_path.empty() ? piped(text) : ByteSource(path), text);
  text.letters = total_letters(loaded.records);
  text.checksum = checksum_of(loaded.records);
  return loaded;
}

LoadedText load_indexed_text(const IndexedText& text, const std::string& index_path,
                             const std::optional<std::string>& moved_to) {
  ByteSource source = moved_to ? ByteSource(*moved_to) : source_of(text, index_path);
  const std::string name = source.name();
  LoadedText loaded = load(std::move(source), text);
  if (total_letters(loaded.records) != text.letters ||
      checksum_of(loaded.records) != text.checksum) {
    throw InputError(
        fmt::format("{} has changed since it was indexed; build the index again", name));
  }
  return loaded;
}

}  // namespace bmh
