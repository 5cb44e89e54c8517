// Finds several cheap routes of a market in one SIMD pass: the cheapest in each of eight classes of slots.
#pragma once

#include <array>
#include <span>

namespace flowplan::network {

inline constexpr int kSlotClasses = 8;

struct CheapSlots {
  std::array<int, kSlotClasses> slots;
  std::array<double, kSlotClasses> values;  // good to about nine digits
  int count = 0;
};

// Of the values costs[slot] + charges[slot] − base, those below `ceiling`, the least first.
CheapSlots cheapSlots(const double* costs, const double* charges, int slots, double base, double ceiling);

// The slots of the `wanted` least finite values of costs[slot] + charges[slot], and at times a few more. No
// values.
CheapSlots fewCheapest(const double* costs, const double* charges, int slots, int wanted);

// Lowers each of `least` to the cost in its slot, where that is less.
void takeLeast(const double* costs, std::span<double> least);

// The least of costs[slot] + charges[slot].
double leastSum(const double* costs, const double* charges, int slots);

}  // namespace flowplan::network
