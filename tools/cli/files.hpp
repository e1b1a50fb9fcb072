#pragma once

#include <string>
#include <vector>

namespace bmh::cli {

/// A file that the command line names.
struct NamedFile {
  /// The flag or argument that names it.
  std::string option;
  std::string path;
  bool written;
};

/// Throws `InputError` if writing one of the files would destroy another, or if a name promises a
/// format that bmh does not write.
void check_files(const std::vector<NamedFile>& files);

}  // namespace bmh::cli
