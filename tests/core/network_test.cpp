#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

#include "core/decomposition/dantzig_wolfe.h"
#include "core/fast/solver.h"
#include "core/simplex/finish.h"

namespace flowplan {
namespace {

// The last `depots` plants are the first markets. Small whole numbers, so that ties abound.
Instance randomNetwork(const Sizes& sizes, int depots, unsigned seed) {
  std::mt19937 random(seed);
  Instance instance;
  instance.sizes = sizes;
  for (int depot = 0; depot < depots; ++depot)
    instance.depots.push_back({sizes.plants - depots + depot, depot});
  const auto fill = [&](TableId id, const std::vector<Axis>& by,
                        const std::vector<double>& choices) -> Table& {
    size_t cells = 1;
    for (const Axis axis : by) cells *= sizes.along(axis);
    Table& table = instance[id].emplace(Table{by, std::vector<double>(cells)});
    for (double& value : table.values) value = choices[random() % choices.size()];
    return table;
  };
  const std::vector lane{Axis::kPlant, Axis::kMarket};
  const double share = std::ceil(6.0 * sizes.markets * sizes.products / sizes.plants);
  fill(TableId::kDemand, {Axis::kMarket, Axis::kProduct}, {0, 1, 2, 5, 9});
  fill(TableId::kDeliveryCost, {Axis::kPlant, Axis::kMarket, Axis::kTransport},
       {0, 1, 2, 3, 5, 8, 13, kInfinity});
  fill(TableId::kResourceLimit, {Axis::kPlant}, {share, share, 2 * share, 0});
  if (seed % 2 == 0) fill(TableId::kRouteLimit, lane, {0, 2, 4, 7, kInfinity, kInfinity});
  if (seed % 5 == 0) fill(TableId::kResourceMinimum, {Axis::kPlant}, {0, 0, 0, 3});
  if (seed % 7 == 0) fill(TableId::kShortageCost, {Axis::kMarket}, {6, kInfinity});
  if (seed % 3 == 0) {
    std::vector<double>& minimums = fill(TableId::kRouteMinimum, lane, {0}).values;
    minimums[random() % minimums.size()] = 2;
  }
  std::vector<double>& stocks = fill(TableId::kStock, {Axis::kPlant}, {0, 4}).values;
  std::fill_n(stocks.begin(), sizes.plants - depots, 0);
  return instance;
}

Solution solvedFast(const Model& model) {
  Monitor monitor;
  return fast::Solver().solve(model, monitor);
}

Solution solvedFromNothing(const Model& model) {
  Monitor monitor;
  return simplex::finish(model, {}, std::vector<double>(model.limitCount()), monitor);
}

void checkAgree(const Solution& one, const Solution& other) {
  REQUIRE(one.status != Status::kStopped);
  REQUIRE(one.status == other.status);
  REQUIRE(one.cost.has_value() == other.cost.has_value());
  CHECK(one.cost.value_or(0) == doctest::Approx(other.cost.value_or(0)).epsilon(1e-11));
}

TEST_CASE("the network simplex agrees with the general one, in whole numbers") {
  int optimal = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    const Sizes sizes = seed % 11 == 0 ? Sizes{30, 260, 1, 1, 1} : Sizes{6, 7, 2, 1, 1};
    const Model model(randomNetwork(sizes, static_cast<int>(seed % 4), seed));
    const Solution solution = solvedFast(model);
    checkAgree(solution, solvedFromNothing(model));
    for (const Flow& flow : solution.plan) CHECK(flow.quantity == std::floor(flow.quantity));
    optimal += static_cast<int>(solution.status == Status::kOptimal);
  }
  CHECK(optimal > 40);
  CHECK(optimal < 115);
}

TEST_CASE("both methods agree on networks of several products") {
  for (unsigned seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    const Model model(randomNetwork({5, 6, 2, 2, 1}, static_cast<int>(seed % 4), seed));
    Monitor monitor;
    checkAgree(solvedFast(model), decomposition::solve(model, {}, monitor).solution);
  }
}

TEST_CASE("a start from a sample ends where a start from nothing does") {
  for (unsigned seed = 1; seed < 7; ++seed) {
    CAPTURE(seed);
    const Model model(randomNetwork({8, 150, 2, 3, 1}, static_cast<int>(seed % 4), seed));
    checkAgree(solvedFast(model), solvedFromNothing(model));
  }
}

TEST_CASE("a minimum sends goods round a circle of depots that nothing leads to") {
  Instance instance;
  instance.sizes = {.plants = 2, .markets = 2};
  instance.depots = {{0, 0}, {1, 1}};
  instance[TableId::kDemand] = {{}, {0}};
  instance[TableId::kDeliveryCost] = {{Axis::kPlant}, {2, 3}};
  instance[TableId::kRouteMinimum] = {{Axis::kPlant, Axis::kMarket}, {0, 4, 0, 0}};
  const Model model(instance);
  Monitor monitor;
  CHECK(solvedFast(model).cost == 20);
  CHECK(decomposition::solve(model, {}, monitor).solution.cost == 20);
}

TEST_CASE("a list stores only its own routes, and takes a lane that it did not have") {
  constexpr int kCount = 6000;
  Instance instance;
  instance.sizes = {.plants = kCount, .markets = kCount};
  instance[TableId::kDemand] = {{}, {1}};
  Table& costs = instance[TableId::kDeliveryCost].emplace(Table{{Axis::kPlant, Axis::kMarket}, {}});
  costs.cells.emplace();
  for (std::int64_t member = 0; member < kCount; ++member) {
    costs.cells->push_back(member * kCount + member);
    costs.values.push_back(2);
  }
  Model model(instance);
  CHECK(model.routeCount() == kCount);
  CHECK(solvedFast(model).cost == 2 * kCount);
  model.setLimit(model.admit({LimitKind::kLaneMinimum, {.plant = 0, .market = 1}}), 1);
  CHECK(solvedFast(model).status == Status::kInfeasible);
}

}  // namespace
}  // namespace flowplan
