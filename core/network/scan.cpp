#include "core/network/scan.h"

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "core/model/instance.h"
#include "core/model/simd.h"

namespace flowplan::network {
namespace {

using Bits = std::int64_t __attribute__((vector_size(16)));

// A value's lowest bits give way to its slot, so a minimum carries its place along. That turns infinity into
// NaN, which simd::min passes over.
constexpr std::int64_t kSlotMask = (std::int64_t{1} << 25) - 1;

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
  std::array<double, kSlotClasses> values;
  std::memcpy(values.data(), least.data(), sizeof values);
  for (double* value = values.data(); slot < slots; ++slot, ++value) {
    const double last = tagged(simd::both(costs[slot] + charges[slot]), Bits{slot, slot})[0];
    *value = last < *value ? last : *value;
  }

  CheapSlots cheap;
  for (const double value : values) {
    if (!(value < ceiling)) continue;
    int at = cheap.count++;
    for (; at > 0 && cheap.values[at - 1] > value; --at) cheap.values[at] = cheap.values[at - 1];
    cheap.values[at] = value;
  }
  for (int at = 0; at < cheap.count; ++at) {
    std::int64_t bits = 0;
    std::memcpy(&bits, &cheap.values[at], sizeof bits);
    cheap.slots[at] = static_cast<int>(bits & kSlotMask);
  }
  return cheap;
}

void fewCheapest(const double* costs, const double* charges, int slots, int wanted, std::vector<int>& found) {
  const CheapSlots cheap = cheapSlots(costs, charges, slots, 0, kInfinity);
  found.assign(cheap.slots.begin(), cheap.slots.begin() + std::min(wanted, cheap.count));
  if (found.size() < 2) return;
  // A class that holds one of them may hold another.
  const double ceiling = costs[found.back()] + charges[found.back()];
  for (int at = 0; at + 1 < std::min(wanted, cheap.count); ++at) {
    for (int slot = cheap.slots[at] % kSlotClasses; slot < slots; slot += kSlotClasses) {
      const bool isCheap = costs[slot] + charges[slot] < ceiling && slot != cheap.slots[at];
      if (isCheap && found.size() < kSlotClasses + 2) found.push_back(slot);
    }
  }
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
