#include "bmh/core/io/byte_source.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "bmh/core/error.hpp"
#include "bmh/core/letters.hpp"
#include "bmh/core/limits.hpp"

namespace bmh {
namespace {

constexpr std::size_t block_size = 1 << 16;

/// The name of a packed format that `start` begins, if it is one that we do not unpack.
std::string_view foreign_archive(std::string_view start) {
  if (start.starts_with("PK\x03\x04")) return "a zip archive or an office document";
  if (start.starts_with("\xFD"
                        "7zXZ"))
    return "compressed with xz";
  if (start.starts_with("\x28\xB5\x2F\xFD")) return "compressed with zstd";
  if (start.size() >= 10 && start.starts_with("BZh") && start.substr(4, 6) == "1AY&SY") {
    return "compressed with bzip2";
  }
  return {};
}

}  // namespace

class ByteSource::Stream {
 public:
  explicit Stream(const std::string& path)
      : name(path == "-" ? "standard input" : in_quotes(path)),
        descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) fail_to_read();
  }
  Stream(std::shared_ptr<const std::string> bytes, std::string shown)
      : name(std::move(shown)), memory_(std::move(bytes)), unread_memory_(*memory_) {}
  Stream(const Stream&) = delete;
  Stream& operator=(const Stream&) = delete;
  ~Stream() {
    if (packed_) inflateEnd(&gzip_);
    if (descriptor_ >= 0) close(descriptor_);
  }

  std::string_view read() {
    if (!started_) start();
    if (packed_) return unpack();
    return waiting_.empty() ? read_raw() : std::exchange(waiting_, {});
  }

  std::string name;

 private:
  [[noreturn]] void fail_to_read() const {
    throw InputError(
        fmt::format("cannot read {}: {}", name, std::generic_category().message(errno)));
  }

  std::string_view read_raw() {
    if (memory_) {
      const std::string_view block = unread_memory_.substr(0, block_size);
      unread_memory_.remove_prefix(block.size());
      return block;
    }
    if (ended_) return {};  // A terminal would wait for a second end of input.
    raw_.resize(block_size);
    ssize_t size = 0;
    while ((size = ::read(descriptor_, raw_.data(), raw_.size())) < 0) {
      if (errno != EINTR) fail_to_read();
    }
    ended_ = size == 0;
    return {raw_.data(), static_cast<std::size_t>(size)};
  }

  void start() {
    started_ = true;
    // A pipe may deliver gzip's two magic bytes one at a time.
    first_ = read_raw();
    if (first_.size() == 1) first_ += read_raw();
    waiting_ = first_;
    if (const auto kind = foreign_archive(first_); !kind.empty()) {
      throw InputError(fmt::format("{} is {}; unpack it or save it as text first", name, kind));
    }
    if (!first_.starts_with("\x1F\x8B")) return;
    constexpr int gzip_with_largest_window = 16 + MAX_WBITS;
    if (inflateInit2(&gzip_, gzip_with_largest_window) != Z_OK) throw std::bad_alloc();
    packed_ = true;
    unpacked_.resize(block_size);
  }

  std::string_view unpack() {
    while (true) {
      if (waiting_.empty()) waiting_ = read_raw();
      if (between_members_) {
        if (waiting_.empty()) return {};
        // Tapes and some archivers pad the last member with zeros.
        waiting_.remove_prefix(std::min(waiting_.find_first_not_of('\0'), waiting_.size()));
        if (waiting_.empty()) continue;
        inflateReset(&gzip_);
      }
      gzip_.next_in = reinterpret_cast<const Bytef*>(waiting_.data());
      gzip_.avail_in = static_cast<uInt>(waiting_.size());
      gzip_.next_out = reinterpret_cast<Bytef*>(unpacked_.data());
      gzip_.avail_out = block_size;
      const int status = inflate(&gzip_, Z_NO_FLUSH);
      if (status != Z_OK && status != Z_STREAM_END) {
        throw InputError(fmt::format("{} is a {} gzip file; fetch or pack it again", name,
                                     status == Z_BUF_ERROR ? "truncated" : "damaged"));
      }
      between_members_ = status == Z_STREAM_END;
      packed_bytes_ += waiting_.size() - gzip_.avail_in;
      waiting_.remove_prefix(waiting_.size() - gzip_.avail_in);
      const std::size_t size = block_size - gzip_.avail_out;
      unpacked_bytes_ += size;
      if (unpacked_bytes_ > limits::gzip_free_bytes) {
        limits::require(unpacked_bytes_ / packed_bytes_, limits::gzip_ratio,
                        "bytes unpacked for each byte of gzip in " + name,
                        "if you trust the file, pipe it through zcat");
      }
      if (size > 0) return {unpacked_.data(), size};
    }
  }

  int descriptor_ = -1;
  std::shared_ptr<const std::string> memory_;
  std::string_view unread_memory_;
  std::string first_, raw_, unpacked_;
  std::string_view waiting_;
  z_stream gzip_{};
  std::uint64_t packed_bytes_ = 0, unpacked_bytes_ = 0;
  bool started_ = false, ended_ = false, packed_ = false, between_members_ = false;
};

ByteSource::ByteSource(const std::string& path) : stream_(std::make_unique<Stream>(path)) {}
ByteSource::ByteSource(std::shared_ptr<const std::string> bytes, std::string name)
    : stream_(std::make_unique<Stream>(std::move(bytes), std::move(name))) {}
ByteSource::ByteSource(ByteSource&&) noexcept = default;
ByteSource& ByteSource::operator=(ByteSource&&) noexcept = default;
ByteSource::~ByteSource() = default;

std::string_view ByteSource::read() { return stream_->read(); }

std::string ByteSource::read_all(std::uint64_t limit) {
  std::string bytes;
  for (std::string_view block; !(block = read()).empty(); bytes += block) {
    limits::require(bytes.size() + block.size(), limit, "bytes in " + name(),
                    "check that it is the right file");
  }
  return bytes;
}

const std::string& ByteSource::name() const { return stream_->name; }

}  // namespace bmh
