#include "core/tableau/method.h"

#include <algorithm>

#include "core/tableau/first_plan.h"
#include "core/tableau/uv_method.h"

namespace flowplan::tableau {
namespace {

std::vector<Shipment> shipmentsOf(const Grid& grid, std::span<const Basic> plan) {
  std::vector<Shipment> shipments;
  std::vector<Count> unmet(grid.markets);
  for (const auto [cell, quantity] : plan) {
    const int plant = grid.rowOf(cell);
    const int market = cell % grid.columns;
    if (market == grid.markets || quantity == 0) continue;
    if (plant < grid.plants && grid.costs[cell] != kM) {
      shipments.push_back({plant, market, grid.quantityUnit.valueOf(quantity)});
    } else if (quantity > grid.dust) {
      unmet[market] += quantity;
    }
  }
  for (int market = 0; market < grid.markets; ++market) {
    if (unmet[market] > 0) shipments.push_back({kNoPlant, market, grid.quantityUnit.valueOf(unmet[market])});
  }
  return shipments;
}

// The potentials may hold M, so the prices are found afresh. Each rises until no open route undercuts a
// shipment.
std::vector<double> leastPrices(const Grid& grid, std::span<const Shipment> shipments) {
  const auto costOf = [&](int plant, int market) { return grid.costs[plant * grid.columns + market]; };
  std::vector<Count> prices(grid.plants);
  for (bool hasRisen = true; hasRisen;) {
    hasRisen = false;
    for (const auto [plant, market, quantity] : shipments) {
      const Count delivered = plant == kNoPlant ? Count{0} : costOf(plant, market) + prices[plant];
      for (int rival = 0; rival < grid.plants; ++rival) {
        if (costOf(rival, market) == kM || costOf(rival, market) + prices[rival] >= delivered) continue;
        prices[rival] = delivered - costOf(rival, market);
        hasRisen = true;
      }
    }
  }
  std::vector<double> values(prices.size());
  std::transform(prices.begin(), prices.end(), values.begin(),
                 [&](Count price) { return grid.costUnit.valueOf(price); });
  return values;
}

Working blankWorking(const Grid& grid, bool isDetailed) {
  Working working{.rows = static_cast<size_t>(grid.rows)};
  for (const Count total : grid.totals) working.totals.push_back(grid.quantityUnit.valueOf(total));
  if (isDetailed) {
    for (const Count cost : grid.costs) working.costs.push_back(grid.costUnit.amountOf(cost));
  }
  return working;
}

}  // namespace

Outcome work(const Problem& problem, const Settings& settings, const Listener& listener) {
  const Grid grid(problem);
  const bool isDetailed = grid.costs.size() <= kMostDetailedCells;
  Outcome outcome{.working = blankWorking(grid, isDetailed)};
  Working& working = outcome.working;
  Choices choices(settings.choices);
  std::optional<Amount> cost;
  const auto mayGoOn = [&] {
    const bool isFeasible = cost && cost->m == 0 && (grid.rows == grid.plants || problem.mayFallShort);
    const auto pivots = static_cast<int>(working.pivots.size());
    return !listener || listener(pivots, isFeasible ? std::optional(cost->rest) : std::nullopt);
  };

  FirstPlan first(grid, settings.start);
  while (!first.isComplete()) {
    if (!mayGoOn()) return outcome;
    working.fills.push_back(first.fillNext(choices, isDetailed));
  }
  cost = working.startCost = grid.costOf(first.cells());

  UvMethod method(grid, first.cells());
  while (true) {
    if (isDetailed) working.bases.push_back(method.basis());
    if (method.isOptimal() || !mayGoOn()) break;
    cost = working.pivots.emplace_back(method.pivot(choices)).cost;
    if (!isDetailed) working.pivots.back().enteringTies = std::vector<int>();
  }

  outcome.isFinished = method.isOptimal();
  outcome.shipments = shipmentsOf(grid, method.plan());
  const bool isShort =
      !problem.mayFallShort && !outcome.shipments.empty() && outcome.shipments.back().plant == kNoPlant;
  if (outcome.isFinished && !isShort) outcome.prices = leastPrices(grid, outcome.shipments);
  return outcome;
}

}  // namespace flowplan::tableau
