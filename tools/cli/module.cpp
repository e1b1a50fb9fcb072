#include "bmh/tools/cli/module.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <filesystem>

#include "bmh/core/error.hpp"

namespace bmh::cli {

void* module_entry(std::string_view file, const char* entry) {
  std::error_code unknown;
  const auto folder = std::filesystem::read_symlink("/proc/self/exe", unknown).parent_path();
  for (const auto& path : {folder / file, folder / BMH_INSTALLED_MODULES / file}) {
    if (!path.is_absolute() || !std::filesystem::exists(path, unknown)) continue;
    // Global, because Open MPI's own plugins look for its symbols.
    void* const module = dlopen(path.c_str(), RTLD_NOW | RTLD_GLOBAL);
    void* const function = module != nullptr ? dlsym(module, entry) : nullptr;
    if (function == nullptr)
      throw InputError(fmt::format("cannot load {} ({}); rebuild bmh", file, dlerror()));
    return function;
  }
  return nullptr;
}

}  // namespace bmh::cli
