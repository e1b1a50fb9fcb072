#include "bmh/simulate/lanes/horspool_block.hpp"

namespace bmh {
namespace {

using lanes::HorspoolBlock;
using lanes::Mask;

class PortableBlock final : public HorspoolBlock<Mask<lanes::Vector128>> {
 public:
  using HorspoolBlock::HorspoolBlock;
  void feed(SymbolView base) override { advance(base); }
};

#if defined(__x86_64__)
class Avx2Block final : public HorspoolBlock<Mask<lanes::Vector256>> {
 public:
  using HorspoolBlock::HorspoolBlock;
  BMH_TARGET_AVX2 void feed(SymbolView base) override { advance(base); }
};

class Avx512Block final : public HorspoolBlock<Mask<lanes::Vector512>> {
 public:
  using HorspoolBlock::HorspoolBlock;
  BMH_TARGET_AVX512 void feed(SymbolView base) override { advance(base); }
};
#endif

}  // namespace

std::unique_ptr<Trials> lane_trials(const Pattern& pattern, const Coin& coin,
                                    const LaneBlock& block, [[maybe_unused]] InstructionSet set) {
#if defined(__x86_64__)
  if (set == InstructionSet::avx512) return std::make_unique<Avx512Block>(pattern, coin, block);
  if (set == InstructionSet::avx2) return std::make_unique<Avx2Block>(pattern, coin, block);
#endif
  return std::make_unique<PortableBlock>(pattern, coin, block);
}

}  // namespace bmh
