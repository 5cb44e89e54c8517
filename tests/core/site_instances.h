// Seeded instances with candidate sites.
#pragma once

#include <cmath>
#include <numeric>
#include <random>
#include <utility>
#include <vector>

#include "core/model/instance.h"

namespace flowplan {

// One product on a plane. The sites together hold `room` times the demand.
inline Instance warehouses(int sites, int markets, unsigned seed, double room) {
  std::mt19937 random(seed);
  const auto upTo = [&](unsigned most) { return static_cast<double>(1 + random() % most); };
  Instance instance{.sizes = {.plants = sites, .markets = markets}};
  Coordinates& map = instance.coordinates.emplace();
  Table& demand = instance[TableId::kDemand].emplace(Table{{Axis::kMarket}, {}});
  Table& limit = instance[TableId::kResourceLimit].emplace(Table{{Axis::kPlant}, {}});
  Table& fixed = instance[TableId::kFixedCost].emplace(Table{{Axis::kPlant}, {}});
  for (int market = 0; market < markets; ++market) {
    map.markets.push_back({upTo(100), upTo(100)});
    demand.values.push_back(upTo(19));
  }
  for (int site = 0; site < sites; ++site) {
    map.plants.push_back({upTo(100), upTo(100)});
    limit.values.push_back(std::ceil(room * markets / sites * (4 + upTo(11))));
    fixed.values.push_back(upTo(200) + 200 * std::sqrt(limit.values.back()));
  }
  return instance;
}

// Makes each of some warehouses the same as the one `places` before it, and a little dearer to open.
inline Instance withTwins(Instance instance, int places) {
  for (int site = places; site < instance.sizes.plants; ++site) {
    auto& map = instance.coordinates.value().plants;
    std::vector<double>& limits = instance[TableId::kResourceLimit].value().values;
    std::vector<double>& costs = instance[TableId::kFixedCost].value().values;
    map[site] = map[site - places];
    limits[site] = limits[site - places];
    costs[site] = costs[site - places] + 1;
  }
  return instance;
}

// Small, in whole numbers, with any mix of what an instance may have. It may be infeasible.
inline Instance awkwardSites(unsigned seed) {
  using enum Axis;
  using enum TableId;
  std::mt19937 random(seed);
  const auto below = [&](int end) { return static_cast<int>(random() % end); };
  const int depots = std::max(below(5) - 1, 0);
  Instance instance{
      .sizes = {depots + 1 + below(4), depots + 1 + below(5), 1 + below(2), 1 + below(3), 1 + below(2)}};
  for (int depot = 0; depot < depots; ++depot) instance.depots.push_back({depot, depot});

  // In so many cases of a hundred there is a table, and in so many of its cells a value from 0 to `end`.
  const auto maybe = [&](int often, TableId id, std::vector<Axis> by, int filled, int end, double otherwise) {
    if (below(100) >= often) return;
    size_t cells = 1;
    for (const Axis axis : by) cells *= instance.sizes.along(axis);
    std::vector<double> values(cells);
    for (double& value : values) value = below(100) < filled ? below(end) : otherwise;
    instance[id] = Table{std::move(by), std::move(values)};
  };
  const auto lane = [&] {
    std::vector<Axis> by{kPlant, kMarket};
    for (const Axis axis : {kTransport, kProduct}) {
      if (below(5) < 2) by.push_back(axis);
    }
    return by;
  };
  const auto clearFirst = [&](TableId id, int count, bool isTheRest) {
    if (!instance[id]) return;
    std::vector<double>& values = instance[id]->values;
    const auto edge = values.begin() + count * instance.sizes.products;
    std::fill(isTheRest ? edge : values.begin(), isTheRest ? values.end() : edge, 0);
  };
  maybe(100, kDemand, {kMarket, kProduct}, 70, 20, 0);
  maybe(100, kDeliveryCost, lane(), 90, 12, kInfinity);
  maybe(80, kResourceLimit, {kPlant, kResource}, 80, 200, kInfinity);
  maybe(50, kResourceUse, {kPlant, kProduct, kResource}, 70, 3, 0.5);
  maybe(30, kProductionCost, {kPlant, kProduct}, 90, 5, kInfinity);
  maybe(15, kBuildCost, {kPlant, kResource}, 50, 3, 0);
  maybe(30, kFleet, {kTransport}, 70, 80, kInfinity);
  maybe(30, kProductivity, lane(), 50, 8, 3);
  maybe(40, kRouteLimit, lane(), 50, 30, kInfinity);
  maybe(25, kRouteMinimum, lane(), 5, 5, 0);
  maybe(25, kResourceMinimum, {kPlant, kResource}, 30, 25, 0);
  maybe(40, kStock, {kPlant, kProduct}, 60, 25, 0);
  clearFirst(kStock, depots, true);
  maybe(25, kRevenue, {kMarket, kProduct}, 90, 20, 0);
  clearFirst(kRevenue, depots, false);
  maybe(35, kShortageCost, {kMarket, kProduct}, 90, 40, kInfinity);
  maybe(100, kFixedCost, {kPlant}, 75, below(2) == 0 ? 30 : 150, below(3) == 0 ? 0 : kInfinity);
  instance[kFixedCost]->values.back() = below(60);

  for (int rules = below(7) - 3; rules > 0; --rules) {
    SiteRule& rule = instance.siteRules.emplace_back();
    const bool isOfAll = below(2) == 0;
    for (int plant = 0; plant < instance.sizes.plants; ++plant) {
      if (instance[kFixedCost]->values[plant] < kInfinity && (isOfAll || below(3) > 0))
        rule.plants.push_back(plant);
    }
    (below(3) == 0 ? rule.atLeast : rule.atMost) = 1 + below(3);
  }
  return instance;
}

}  // namespace flowplan
