#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <utility>
#include <vector>

#include "core/analysis/conflict.h"
#include "core/analysis/curve.h"
#include "core/analysis/sensitivity.h"
#include "core/analysis/trial.h"
#include "core/proof/proof.h"

namespace flowplan::analysis {
namespace {

using doctest::Approx;

// Costs are by plant and then market.
Instance tableau(std::vector<double> supplies, std::vector<double> demands, std::vector<double> costs) {
  Instance instance;
  instance.sizes.plants = static_cast<int>(supplies.size());
  instance.sizes.markets = static_cast<int>(demands.size());
  instance[TableId::kResourceLimit] = Table{{Axis::kPlant}, std::move(supplies)};
  instance[TableId::kDemand] = Table{{Axis::kMarket}, std::move(demands)};
  instance[TableId::kDeliveryCost] = Table{{Axis::kPlant, Axis::kMarket}, std::move(costs)};
  return instance;
}

Solution solved(const Model& model) {
  Monitor monitor;
  return fast::Solver().solve(model, monitor);
}

// Small whole numbers, so that ties and degenerate optima are common.
Instance wholeNumbers(unsigned seed) {
  std::mt19937 random(seed);
  const auto table = [&](std::vector<Axis> by, size_t cells, unsigned least, unsigned most) {
    std::vector<double> values(cells);
    for (double& value : values) value = static_cast<double>(least + random() % (most - least + 1));
    return Table{std::move(by), std::move(values)};
  };
  Instance instance;
  instance.sizes = {.plants = 3, .markets = 4, .transports = 2, .products = 2, .resources = 2};
  instance[TableId::kDemand] = table({Axis::kMarket, Axis::kProduct}, 8, 0, 3);
  instance[TableId::kResourceLimit] = table({Axis::kPlant, Axis::kResource}, 6, 6, 12);
  instance[TableId::kResourceUse] = table({Axis::kPlant, Axis::kProduct, Axis::kResource}, 12, 1, 2);
  instance[TableId::kDeliveryCost] = table({Axis::kPlant, Axis::kMarket, Axis::kTransport}, 24, 1, 4);
  instance[TableId::kFleet] = table({Axis::kTransport}, 2, 6, 10);
  return instance;
}

TEST_CASE("a degenerate limit has two worths, and only the reported price has a range") {
  const Model model(tableau({10, 5}, {10}, {1, 4}));
  const auto reportAt = [&](double price) {
    return sensitivityOf(model, proveOptimal(model, {{0, 0, 10}}, {price, 0, 0}).value());
  };
  const Sensitivity lowest = reportAt(0);
  CHECK_FALSE(lowest.uniquePrices);
  CHECK(lowest.uniquePlan);
  CHECK(lowest.limits[0].oneMore == 0);
  CHECK(lowest.limits[0].oneLess == Approx(3));
  CHECK(lowest.limits[0].range.from == 10);
  CHECK(lowest.limits[0].range.to == kInfinity);

  CHECK(reportAt(3).limits[0].range.from == Approx(5));
  CHECK(reportAt(3).limits[0].range.to == 10);
  CHECK(reportAt(1).limits[0].range.from == 10);
  CHECK(reportAt(1).limits[0].range.to == 10);

  // The far route must fall by 3, whatever the prices make of its reduced cost.
  CHECK(reportAt(1).unusedRoutes.at(0).reducedCost == Approx(2));
  CHECK(reportAt(1).unusedRoutes.at(0).range.from == Approx(1));
}

TEST_CASE("a plan between two vertices stays optimal at no other cost") {
  const Model model(tableau({10, 10}, {10}, {2, 2}));
  const Sensitivity report =
      sensitivityOf(model, proveOptimal(model, {{0, 0, 4}, {0, 1, 6}}, {0, 0, 0}).value());
  CHECK_FALSE(report.uniquePlan);
  REQUIRE(report.usedRoutes.size() == 2);
  for (const RouteCost& route : report.usedRoutes) {
    CHECK(route.range.from == 2);
    CHECK(route.range.to == 2);
  }
}

TEST_CASE("a site's resources have a threshold each, and one together") {
  Instance instance = tableau({100, 100}, {10}, {5, 2});
  instance.sizes.resources = 2;
  instance[TableId::kResourceUse] = Table{{Axis::kResource}, {1, 4}};
  instance[TableId::kBuildCost] = Table{{Axis::kPlant, Axis::kResource}, {0, 0, 1, 1}};
  const Model model(std::move(instance));
  const std::vector<SiteThreshold> sites = sensitivityOf(model, solved(model)).sites;
  REQUIRE(sites.size() == 2);
  CHECK(sites[0].cheaperBy == Approx(2));
  CHECK(sites[1].cheaperBy == Approx(0.5));
  CHECK(sites[0].cheaperByShare == Approx(0.4));
}

TEST_CASE("a curve has its kinks and its edge, and leaves the model as it was") {
  Model model(tableau({10, 3, 4}, {10}, {1, 2, 5}));
  const Curve curve = costCurve(model, {}, {.isDemand = false, .index = 0}, 0, 20);
  const std::vector<std::pair<double, double>> expected{{3, 29}, {7, 13}, {10, 10}, {20, 10}};
  REQUIRE(curve.values.size() == expected.size());
  for (size_t at = 0; at < expected.size(); ++at) {
    CHECK(curve.values[at] == Approx(expected[at].first));
    CHECK(curve.costs[at] == Approx(expected[at].second));
  }
  CHECK(curve.edge.value() == Approx(3));
  CHECK(curve.complete);
  CHECK(model.limits()[0] == 10);
}

// The one comes from parametric pivots and the other from solving again.
TEST_CASE("the worths and ranges of limits agree with their curves") {
  int degenerate = 0;
  for (unsigned seed = 1; seed <= 30; ++seed) {
    CAPTURE(seed);
    Model model(wholeNumbers(seed));
    const Solution optimum = solved(model);
    if (optimum.status != Status::kOptimal) continue;
    const Sensitivity report = sensitivityOf(model, optimum);
    degenerate += static_cast<int>(!report.uniquePrices);
    for (int limit = 0; limit < model.limitCount(); ++limit) {
      const Margin& margin = report.limits[limit];
      const double value = model.limits()[limit];
      const Curve above = costCurve(model, {}, {.isDemand = false, .index = limit}, value, 100);
      const double saving = (above.costs.at(0) - above.costs.at(1)) / (above.values[1] - value);
      CHECK(margin.oneMore == Approx(saving));
      const bool holds = optimum.prices[limit] == Approx(saving);
      CHECK(std::min(margin.range.to, 100.0) == Approx(holds ? above.values[1] : value));
    }
  }
  CHECK(degenerate > 3);
}

TEST_CASE("trial prices move demand, and prove a bound") {
  const Model model(tableau({6, 10}, {10}, {1, 4}));
  const Trial free = tryPrices(model, std::vector<double>{0, 0, 0});
  CHECK(free.used[0] == 10);
  CHECK(free.bound == 10);
  const Trial dear = tryPrices(model, std::vector<double>{5, 0, 0});
  CHECK(dear.used[1] == 10);
  CHECK(dear.cost == 40);
  CHECK(dear.bound == 10);
}

TEST_CASE("a conflict loses the limits that are not at fault, and the model keeps them") {
  Model model(tableau({4, 50}, {10, 60}, {1, kInfinity, kInfinity, 1}));
  Solution whole = solved(model);
  whole.conflict = conflictAt(model, std::vector<double>{1, 1, 0}).value();
  const Conflict small = reduceConflict(model, whole, {solved, 1000});
  CHECK(small.weights == std::vector<double>{1, 0, 0});
  CHECK(small.demands == std::vector<int>{0});
  CHECK(small.needed - small.available == 6);
  CHECK(model.limits()[1] == 50);
}

}  // namespace
}  // namespace flowplan::analysis
