#include "bmh/matchers/approximate/bulk_encode.hpp"

#include <array>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace bmh {
namespace {

/// A shorter text does not repay the table.
constexpr std::size_t fewest_letters = 1024;

#if defined(__x86_64__)

/// Encodes whole runs of 32 letters, and returns how many letters that was.
BMH_TARGET_AVX2 std::size_t encode_runs(const Pattern& pattern, TextView text, Symbol* symbols) {
  constexpr std::size_t run = 32;
  alignas(16) std::array<std::uint8_t, 128> table{};
  for (Letter letter = 0; letter < table.size(); ++letter)
    table[letter] = pattern.symbol_of(letter);
  std::size_t done = 0;
  for (; done + run <= text.size(); done += run) {
    const auto* from = reinterpret_cast<const __m256i*>(text.data() + done);
    const __m256i first = _mm256_loadu_si256(from), second = _mm256_loadu_si256(from + 1),
                  third = _mm256_loadu_si256(from + 2), fourth = _mm256_loadu_si256(from + 3);
    if (_mm256_testz_si256(first | second | third | fourth, _mm256_set1_epi32(~0x7F)) == 0) {
      for (std::size_t at = done; at < done + run; ++at) symbols[at] = pattern.symbol_of(text[at]);
      continue;
    }
    const __m256i bytes =
        _mm256_packus_epi16(_mm256_packus_epi32(first, second), _mm256_packus_epi32(third, fourth));
    __m256i found = _mm256_setzero_si256();
    for (std::size_t row = 0; row < table.size(); row += 16) {
      // A letter outside these 16 gets its top bit set, for which the shuffle gives 0.
      const __m256i column = _mm256_adds_epu8(bytes ^ _mm256_set1_epi8(static_cast<char>(row)),
                                              _mm256_set1_epi8(0x70));
      const __m128i entries = _mm_load_si128(reinterpret_cast<const __m128i*>(&table[row]));
      found |= _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(entries), column);
    }
    // Packing interleaved the vectors' halves.
    constexpr int middle_quarters_swapped = 0xD8;
    auto* to = reinterpret_cast<__m256i*>(symbols + done);
    _mm256_storeu_si256(
        to, _mm256_permute4x64_epi64(_mm256_unpacklo_epi8(found, _mm256_setzero_si256()),
                                     middle_quarters_swapped));
    _mm256_storeu_si256(
        to + 1, _mm256_permute4x64_epi64(_mm256_unpackhi_epi8(found, _mm256_setzero_si256()),
                                         middle_quarters_swapped));
  }
  return done;
}

#endif

}  // namespace

void bulk_encode(const Pattern& pattern, TextView text, Symbols& symbols,
                 [[maybe_unused]] InstructionSet instructions) {
#if defined(__x86_64__)
  if (instructions != InstructionSet::portable && pattern.other() <= 0xFF) {
    const std::size_t start = symbols.size();
    symbols.resize(start + text.size());
    const std::size_t done = encode_runs(pattern, text, symbols.data() + start);
    symbols.resize(start + done);
    text.remove_prefix(done);
  }
#endif
  pattern.encode(text, symbols);
}

void bulk_encode(const Pattern& pattern, TextView text, Symbols& symbols) {
  bulk_encode(pattern, text, symbols,
              text.size() < fewest_letters ? InstructionSet::portable : default_instruction_set());
}

}  // namespace bmh
