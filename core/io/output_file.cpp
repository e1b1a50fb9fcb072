#include "bmh/core/io/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <filesystem>
#include <random>
#include <utility>

#include "bmh/core/error.hpp"
#include "bmh/core/letters.hpp"

namespace bmh {
namespace {

/// The paths of the open temporary files. A signal handler reads them, so there is no lock.
std::array<std::atomic<const char*>, 16> unfinished;

void replace_unfinished(const char* from, const char* to) {
  for (auto& slot : unfinished) {
    if (const char* expected = from; slot.compare_exchange_strong(expected, to)) return;
  }
}

std::string descriptor_path(int descriptor) { return fmt::format("/proc/self/fd/{}", descriptor); }

/// A file in `folder` that has no name yet, so that not even SIGKILL leaves it behind. -1 where the
/// system has no such files.
int open_unnamed([[maybe_unused]] const std::filesystem::path& folder) {
#ifdef O_TMPFILE
  const int descriptor = open((folder / ".").c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor < 0 || access(descriptor_path(descriptor).c_str(), F_OK) == 0) return descriptor;
  close(descriptor);
#endif
  return -1;
}

}  // namespace

OutputFile::OutputFile(const std::string& path)
    : name_(path == "-" ? "standard output" : in_quotes(path)) {
  struct stat existing {};
  const bool exists = stat(path.c_str(), &existing) == 0;
  if (is_standard_output(path)) {
    descriptor_ = dup(STDOUT_FILENO);
  } else if (path.empty() || (exists && !S_ISREG(existing.st_mode))) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else {
    if (exists && access(path.c_str(), W_OK) != 0) fail();
    // Through a symbolic link, the file that it names is replaced, and the link stays.
    const std::filesystem::path target =
        exists ? std::filesystem::canonical(path) : std::filesystem::path(path);
    target_ = target;
    temporary_ =
        target.parent_path() / fmt::format(".bmh-{}-{:x}.tmp", getpid(), std::random_device()());
    descriptor_ = open_unnamed(target.parent_path());
    unnamed_ = descriptor_ >= 0;
    if (!unnamed_)
      descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ >= 0) replace_unfinished(nullptr, temporary_.c_str());
    if (descriptor_ >= 0 && exists) fchmod(descriptor_, existing.st_mode & 0777);
  }
  if (descriptor_ < 0) fail();
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (temporary_.empty()) return;
  unlink(temporary_.c_str());
  replace_unfinished(temporary_.c_str(), nullptr);
}

void OutputFile::write(std::string_view bytes) {
  constexpr std::size_t flush_size = 1 << 16;
  buffer_ += bytes;
  if (buffer_.size() >= flush_size) flush();
}

void OutputFile::flush() {
  for (std::string_view rest = buffer_; !rest.empty();) {
    const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) rest.remove_prefix(written);
  }
  buffer_.clear();
}

void OutputFile::commit() {
  flush();
  if (temporary_.empty()) return;
  if (fsync(descriptor_) != 0 ||
      (unnamed_ && linkat(AT_FDCWD, descriptor_path(descriptor_).c_str(), AT_FDCWD,
                          temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0) ||
      close(std::exchange(descriptor_, -1)) != 0 ||
      rename(temporary_.c_str(), target_.c_str()) != 0) {
    fail();
  }
}

void OutputFile::fail() const {
  throw InputError(
      fmt::format("cannot write {}: {}", name_, std::generic_category().message(errno)));
}

bool is_standard_output(const std::string& path) { return path == "-" || path == "/dev/stdout"; }

void write_file(const std::string& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

void discard_unfinished_files() noexcept {
  for (const auto& slot : unfinished) {
    if (const char* path = slot.load()) unlink(path);
  }
}

}  // namespace bmh
