#include "bmh/reports/results/census.hpp"
#include "bmh/reports/results/census_file.hpp"
#include "bmh/tools/cli/output.hpp"
#include "bmh/tools/cli/plot.hpp"

namespace bmh::cli {
namespace {

class MergeCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.values("FILE", "FILE", "the JSON of each shard, in any order", files_).required = true;
    output_.declare(options);
    plot_.declare(options, "the histogram and the cumulative curve");
  }

  int run() override {
    output_.open();
    plot_.open();
    ShardMerger merger;
    for (const std::string& file : files_) {
      ByteSource source(file);
      const std::string name = source.name();
      merger.add(name, read_census_part(std::move(source), "shard"));
    }
    const Census census = summarise(merger.finish());
    output_.write(census_report(census, "merge"));
    if (plot_.wanted()) plot_.write(census_figure(census));
    return status_ok;
  }

 private:
  std::vector<std::string> files_;
  Output output_;
  Plot plot_;
};

}  // namespace

CommandEntry merge_command() {
  return {"merge", "one census from the JSON of its shards",
          "bmh census --length 10 --alphabet dna --shard 1/2 -o shard-1.json\n"
          "bmh census --length 10 --alphabet dna --shard 2/2 -o shard-2.json\n"
          "bmh merge shard-1.json shard-2.json",
          make_command<MergeCommand>};
}

}  // namespace bmh::cli
