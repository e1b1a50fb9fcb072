#include <fmt/format.h>

#include <limits>

#include "bmh/core/error.hpp"
#include "bmh/core/io/output_file.hpp"
#include "bmh/reports/explorer/server.hpp"
#include "bmh/tools/cli/inputs.hpp"

namespace bmh::cli {
namespace {

constexpr std::uint64_t default_port = 8080;

class ServeCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.count("--port", fmt::format("by default {}; 0 takes any free port", default_port),
                  port_);
    execution_.declare(options);
  }

  int run() override {
    const std::uint64_t port = port_.value_or(default_port);
    if (port > std::numeric_limits<std::uint16_t>::max()) {
      throw InputError("--port must be from 0 to 65535");
    }
    Control control = execution_.control();
    control.on_progress = nullptr;
    explorer::serve(static_cast<std::uint16_t>(port), control, [](const std::string& address) {
      write_file("-", fmt::format("The explorer is at {}\nPress Ctrl-C to stop it.\n", address));
    });
    return status_ok;
  }

 private:
  std::optional<std::uint64_t> port_;
  Execution execution_;
};

}  // namespace

CommandEntry serve_command() {
  return {"serve", "the explorer, in a browser on this machine", "bmh serve --port 8080",
          make_command<ServeCommand>};
}

}  // namespace bmh::cli
