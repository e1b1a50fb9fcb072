#include "bmh/reports/results/certificate.hpp"
#include "bmh/tools/cli/inputs.hpp"
#include "bmh/tools/cli/output.hpp"

namespace bmh::cli {
namespace {

class VerifyCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("FILE", "a certificate from `worst` or `smoothed`", path_);
    execution_.declare(options);
    output_.declare(options);
  }

  int run() override {
    output_.open();
    const Verification verdict = verify(ByteSource(path_), execution_.control());
    output_.write(verdict_report(verdict));
    return verdict.valid ? status_ok : status_no;
  }

 private:
  std::string path_;
  Execution execution_;
  Output output_;
};

}  // namespace

CommandEntry verify_command() {
  return {"verify", "whether a certificate proves its claim", "bmh verify proof.json",
          make_command<VerifyCommand>};
}

}  // namespace bmh::cli
