#include "core/pricing/pricer.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <vector>

#include "tests/core/random_instance.h"

namespace flowplan {
namespace {

// The lengths straddle the kernel's blocks of 4 routes and its masks of 64.
TEST_CASE("the kernel agrees with a plain loop at every length") {
  for (const int plants : {1, 2, 3, 4, 5, 7, 63, 64, 65, 130}) {
    Instance instance = randomInstance({plants, 3, 1 + plants % 2, 2, 2}, plants, 1);
    for (double& cost : instance[TableId::kDeliveryCost]->values) cost = cost > 17 ? kInfinity : cost;
    const Model model(instance);
    std::vector<double> prices(model.limitCount());
    for (int limit = 0; limit < model.limitCount(); ++limit) prices[limit] = limit % 3;

    for (const Costs costs : {Costs::kCounted, Costs::kIgnored}) {
      Pricer pricer(model);
      pricer.setPrices(prices, costs);
      for (int demand = 0; demand < model.demandCount(); ++demand) {
        const Choice choice = pricer.cheapest(demand);
        const auto values = pricer.values();
        std::vector<int> cheap;
        for (int route = 0; route < model.routesPerDemand(); ++route) {
          double value = model.cost(demand, route);
          if (value == kInfinity) {
            CHECK(values[route] == kInfinity);
            continue;
          }
          if (costs == Costs::kIgnored) value = 0;
          model.forEachUse(demand, route, [&](int limit, double amount) { value += prices[limit] * amount; });
          CHECK(values[route] == doctest::Approx(value).epsilon(1e-14));
          if (values[route] <= 9) cheap.push_back(route);
        }
        const auto least = std::min_element(values.begin(), values.end());
        CHECK(choice.value == *least);
        CHECK(choice.route == (*least < kInfinity ? least - values.begin() : int{kShortage}));
        std::vector<int> visited;
        pricer.forEachAtMost(9, [&](int route, double /*value*/) { visited.push_back(route); });
        CHECK(visited == cheap);
      }
    }
  }
}

}  // namespace
}  // namespace flowplan
