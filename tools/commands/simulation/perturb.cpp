#include "bmh/simulate/perturb_text.hpp"
#include "bmh/tools/cli/inputs.hpp"
#include "bmh/tools/cli/output.hpp"
#include "bmh/tools/cli/terminal.hpp"

namespace bmh::cli {
namespace {

class PerturbCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("FILE", "plain text, FASTA or FASTQ, gzipped or not; - is standard input",
                     path_);
    levels_.declare(options);
    reading_.declare_alphabet(options);
    reading_.declare_files(options);
    execution_.declare_seed(options);
    execution_.declare(options);
    output_.declare(options);
  }

  int run() override {
    const Rational p = levels_.single();
    output_.open();
    if (reading_.alphabet()) {
      perturb(TextReader(path_, reading_.options()), {}, p);
    } else {
      // The text's own alphabet takes a pass of its own.
      const TextSource source(path_, reading_.options());
      const Text seen = LetterCounts(source.open()).distinct();
      // Without letters nothing is drawn, so any alphabet will do.
      perturb(source.open(), seen.empty() ? U"A" : seen, p);
    }
    output_.commit();
    return status_ok;
  }

 private:
  void perturb(TextReader reader, Text seen, const Rational& p) {
    const Case target = reading_.common_case({}, reader.format());
    fold(seen, target, reading_.unit());
    const Alphabet alphabet = reading_.alphabet_or(seen, target);
    const LetterCounts counts =
        perturb_text(std::move(reader), alphabet, p, {execution_.seed(), reading_.unit(), target},
                     [&](std::string_view bytes) { output_.append(bytes); });
    warn(counts.warning(alphabet));
  }

  std::string path_;
  NoiseLevels levels_{std::nullopt};
  Reading reading_;
  Execution execution_;
  Output output_{{Format::text}};
};

}  // namespace

CommandEntry perturb_command() {
  return {"perturb", "a text after the noise; FASTA stays FASTA",
          "bmh perturb genome.fna.gz --p 1% --alphabet dna --seed 7 -o noisy.fna",
          make_command<PerturbCommand>};
}

}  // namespace bmh::cli
