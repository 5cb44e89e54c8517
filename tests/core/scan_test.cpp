#include "core/network/scan.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <random>
#include <vector>

#include "core/model/instance.h"

namespace flowplan::network {
namespace {

TEST_CASE("a scan finds the cheapest of each class in order, and the few cheapest of all") {
  std::minstd_rand random(1);
  for (int trial = 0; trial < 500; ++trial) {
    const int slots = 1 + trial % 41;
    std::vector<double> costs(slots);
    for (double& cost : costs)
      cost = random() % 5 == 0 ? kInfinity : static_cast<double>(random() % 2000) - 999.5;
    const std::vector<double> charges(slots);

    std::vector<double> expected(kSlotClasses, kInfinity);
    for (int slot = 0; slot < slots; ++slot) {
      expected[slot % kSlotClasses] = std::min(expected[slot % kSlotClasses], costs[slot]);
    }
    std::erase(expected, kInfinity);
    std::sort(expected.begin(), expected.end());
    const auto costsOf = [&](const CheapSlots& cheap) {
      std::vector<double> found(cheap.count);
      for (int at = 0; at < cheap.count; ++at) found[at] = costs.at(cheap.slots[at]);
      return found;
    };
    CHECK(costsOf(cheapSlots(costs.data(), charges.data(), slots, 0, kInfinity)) == expected);

    if (expected.size() < 2) continue;
    std::vector<double> few = costsOf(fewCheapest(costs.data(), charges.data(), slots, 2));
    std::sort(few.begin(), few.end());
    std::sort(costs.begin(), costs.end());
    CHECK(few[0] == costs[0]);
    CHECK(few[1] == costs[1]);
  }
}

}  // namespace
}  // namespace flowplan::network
