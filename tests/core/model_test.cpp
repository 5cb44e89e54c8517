#include "core/model/model.h"

#include <doctest/doctest.h>

#include <cmath>
#include <numeric>
#include <utility>

#include "tests/core/two_plants.h"

namespace flowplan {
namespace {

InputError refusalOf(const Instance& instance) {
  try {
    const Model model(instance);
  } catch (const InputError& error) {
    return error;
  }
  return InputError("accepted");
}

TEST_CASE("a route's cost adds up every table") {
  Instance instance = twoPlants();
  instance[TableId::kDistance] = {{Axis::kMarket, Axis::kPlant}, {10, 20, 0, kInfinity}};
  instance[TableId::kFreightRate] = {{}, {0.5}};
  instance[TableId::kResourceUse] = {{Axis::kPlant}, {2, 3}};
  instance[TableId::kResourceCost] = {{}, {100}};
  instance[TableId::kBuildCost] = {{Axis::kPlant}, {0, 1000}};
  instance[TableId::kProductionCost] = {{}, {0.25}};
  const Model model(instance);
  CHECK(model.cost(0, 0) == 1 + 5 + 200 + 0.25);
  CHECK(model.cost(0, 1) == 4 + 10 + 3300 + 0.25);
  CHECK(model.cost(1, 0) == 2 + 200 + 0.25);
  CHECK(model.cost(1, 1) == kInfinity);
  CHECK(model.cost(1, kShortage) == kInfinity);
}

TEST_CASE("a productivity of 0 closes the route") {
  Instance instance = twoPlants();
  instance[TableId::kDeliveryCost] = {{}, {1}};
  instance[TableId::kProductivity] = {{Axis::kMarket}, {4, 0}};
  const Model model(instance);
  CHECK(model.cost(0, 1) == 1);
  CHECK(model.load(model.placeOf(0, 1)) == 0.25);
  CHECK(model.cost(1, 1) == kInfinity);
}

TEST_CASE("a bad number is refused with its table and cell") {
  for (const double bad : {-1.0, std::nan(""), kInfinity, 1.1e50, 0.9e-50}) {
    Instance instance = twoPlants();
    instance[TableId::kDemand]->values[1] = bad;
    const InputError error = refusalOf(instance);
    CHECK(error.table == TableId::kDemand);
    CHECK(error.cell == 1);
  }
}

TEST_CASE("a table of the wrong form is refused") {
  Instance instance = twoPlants();
  SUBCASE("too short") { instance[TableId::kFleet] = {{Axis::kTransport}, {}}; }
  SUBCASE("a foreign axis") { instance[TableId::kFleet] = {{Axis::kPlant}, {1, 2}}; }
  SUBCASE("an axis twice") { instance[TableId::kFleet] = {{Axis::kTransport, Axis::kTransport}, {1}}; }
  CHECK(refusalOf(instance).table == TableId::kFleet);
}

TEST_CASE("the count of finite limits holds when a limit is changed, too") {
  Instance instance = twoPlants();
  instance.sizes.resources = 2500;
  instance.sizes.products = 2;
  Model model(instance);
  CHECK_THROWS_AS(model.setLimit(model.fleetLimitOf(0), 1), InputError);
  model.setLimit(0, kInfinity);
  CHECK_NOTHROW(model.setLimit(model.fleetLimitOf(0), 1));
}

TEST_CASE("a table too large for the cache is read cell for cell") {
  for (const Sizes sizes : {Sizes{301, 499, 1, 1, 1}, Sizes{37, 613, 3, 3, 1}}) {
    Instance instance{sizes};
    instance[TableId::kDemand] = Table{{}, {1}};
    Table& costs = instance[TableId::kDeliveryCost].emplace();
    costs.by = {Axis::kPlant, Axis::kMarket, Axis::kTransport, Axis::kProduct};
    costs.values.resize(static_cast<size_t>(sizes.plants) * sizes.markets * sizes.transports *
                        sizes.products);
    std::iota(costs.values.begin(), costs.values.end(), 0.0);
    const Model model(std::move(instance));
    int right = 0;
    for (Demand demand = 0; demand < model.demandCount(); ++demand) {
      model.forEachOpenRoute(demand, [&](Route /*route*/, const Model::Place& place) {
        const int pair = place.plant * sizes.markets + place.market;
        right +=
            static_cast<int>(model.cost(place) ==
                             (pair * sizes.transports + place.transport) * sizes.products + place.product);
      });
    }
    CHECK(right == model.routeCount());
  }
}

}  // namespace
}  // namespace flowplan
