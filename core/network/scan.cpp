#include "core/network/scan.h"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <utility>

#include "core/model/instance.h"
#include "core/model/simd.h"

namespace flowplan::network {
namespace {

using Bits = std::int64_t __attribute__((vector_size(16)));

// A value's lowest bits give way to its slot, so a minimum carries its place along. That turns infinity into
// NaN, which simd::min passes over.
constexpr std::int64_t kSlotMask = (std::int64_t{1} << 25) - 1;

// A sorting network, since no processor can guess the branches of any other sort: Batcher's, with the two
// halves sorted side by side.
void sortEight(std::array<simd::Pair, 4>& pairs) {
  const auto order = [](simd::Pair& low, simd::Pair& high) {
    high = simd::max(std::exchange(low, simd::min(low, high)), high);
  };
  const auto interleave = [](simd::Pair& one, simd::Pair& other) {
    other = simd::Pair{std::exchange(one, simd::Pair{one[0], other[0]})[1], other[1]};
  };
  auto& [a, b, c, d] = pairs;
  order(a, b), order(c, d), order(a, c), order(b, d), order(b, c);
  // Now a bitonic merge, of the first half with the second reversed.
  simd::Pair first{a[0], b[0]};
  simd::Pair second{c[0], d[0]};
  simd::Pair third{d[1], c[1]};
  simd::Pair fourth{b[1], a[1]};
  order(first, third), order(second, fourth), order(first, second), order(third, fourth);
  interleave(first, second), order(first, second), interleave(first, second);
  interleave(third, fourth), order(third, fourth), interleave(third, fourth);
  pairs = {first, second, third, fourth};
}

}  // namespace

CheapSlots cheapSlots(const double* costs, const double* charges, int slots, double base, double ceiling) {
  constexpr int kPairs = kSlotClasses / 2;
  std::array<simd::Pair, kPairs> least;
  least.fill(simd::both(kInfinity));
  const auto tagged = [=](simd::Pair sum, Bits tags) {
    return (simd::Pair)(((Bits)(sum - base) & ~kSlotMask) | tags);
  };
  Bits tags{0, 1};
  int slot = 0;
  for (; slot + kSlotClasses <= slots; slot += kSlotClasses) {
#pragma GCC unroll 4
    for (int pair = 0; pair < kPairs; ++pair, tags += 2) {
      const simd::Pair sum = simd::load(costs + slot + 2 * pair) + simd::load(charges + slot + 2 * pair);
      least[pair] = simd::min(least[pair], tagged(sum, tags));
    }
  }
  for (int pair = 0; slot < slots; slot += 2, ++pair, tags += 2) {
    const simd::Pair sum{costs[slot] + charges[slot],
                         slot + 1 < slots ? costs[slot + 1] + charges[slot + 1] : kInfinity};
    least[pair] = simd::min(least[pair], tagged(sum, tags));
  }

  CheapSlots cheap;
  sortEight(least);
  std::memcpy(cheap.values.data(), least.data(), sizeof least);
#pragma GCC unroll 8
  for (int at = 0; at < kSlotClasses; ++at) {
    std::int64_t bits = 0;
    std::memcpy(&bits, &cheap.values[at], sizeof bits);
    cheap.slots[at] = static_cast<int>(bits & kSlotMask);
    cheap.count += static_cast<int>(cheap.values[at] < ceiling);
  }
  return cheap;
}

CheapSlots fewCheapest(const double* costs, const double* charges, int slots, int wanted) {
  CheapSlots cheap = cheapSlots(costs, charges, slots, 0, kInfinity);
  const int classes = cheap.count = std::min(wanted, cheap.count);
  if (classes < 2) return cheap;
  // A class that holds one of them may hold another.
  const double ceiling = costs[cheap.slots[classes - 1]] + charges[cheap.slots[classes - 1]];
  for (int at = 0; at + 1 < classes; ++at) {
    const int known = cheap.slots[at];
    for (int slot = known % kSlotClasses; slot < slots && cheap.count < kSlotClasses; slot += kSlotClasses) {
      cheap.slots[cheap.count] = slot;
      cheap.count +=
          static_cast<int>(costs[slot] + charges[slot] < ceiling) & static_cast<int>(slot != known);
    }
  }
  return cheap;
}

void takeLeast(const double* costs, std::span<double> least) {
  size_t slot = 0;
  for (; slot + 2 <= least.size(); slot += 2)
    simd::store(&least[slot], simd::min(simd::load(&least[slot]), simd::load(costs + slot)));
  if (slot < least.size()) least[slot] = std::min(least[slot], costs[slot]);
}

double leastSum(const double* costs, const double* charges, int slots) {
  std::array<simd::Pair, 4> least;
  least.fill(simd::both(kInfinity));
  int slot = 0;
  for (; slot + 8 <= slots; slot += 8) {
#pragma GCC unroll 4
    for (int pair = 0; pair < 4; ++pair) {
      least[pair] =
          simd::min(least[pair], simd::load(costs + slot + 2 * pair) + simd::load(charges + slot + 2 * pair));
    }
  }
  for (; slot < slots; ++slot) least[0] = simd::min(least[0], simd::both(costs[slot] + charges[slot]));
  const simd::Pair both = simd::min(simd::min(least[0], least[1]), simd::min(least[2], least[3]));
  return std::min(both[0], both[1]);
}

}  // namespace flowplan::network
