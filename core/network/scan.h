// Finds several cheap routes of a market in one SIMD pass: the cheapest in each of eight classes of slots.
#pragma once

#include <array>
#include <vector>

namespace flowplan::network {

inline constexpr int kSlotClasses = 8;

struct CheapSlots {
  std::array<int, kSlotClasses> slots;
  std::array<double, kSlotClasses> values;  // good to about nine digits
  int count = 0;
};

// Of the values costs[slot] + charges[slot] − base, those below `ceiling`, the least first.
CheapSlots cheapSlots(const double* costs, const double* charges, int slots, double base, double ceiling);

// The slots of at least the `wanted` least finite values of costs[slot] + charges[slot], and at most a few
// more.
void fewCheapest(const double* costs, const double* charges, int slots, int wanted, std::vector<int>& found);

// The least of costs[slot] + charges[slot].
double leastSum(const double* costs, const double* charges, int slots);

}  // namespace flowplan::network
