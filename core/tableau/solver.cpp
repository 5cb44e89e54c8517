#include "core/tableau/solver.h"

#include <algorithm>
#include <utility>

#include "core/proof/proof.h"
#include "core/simplex/finish.h"
#include "core/tableau/unit.h"

namespace flowplan::tableau {
namespace {

// Here a route is a plant, a demand is a market, and a plant's limit has the plant's index.
Problem problemOf(const Model& model) {
  const auto supplies = model.limits().first(model.sizes().plants);
  Problem problem{{supplies.begin(), supplies.end()}, {model.demands().begin(), model.demands().end()}, {}};
  for (int plant = 0; plant < model.sizes().plants; ++plant) {
    for (int market = 0; market < model.sizes().markets; ++market) {
      problem.costs.push_back(model.cost(market, plant));
    }
  }
  problem.mayFallShort = model.shortageCosts()[0] == 0;
  return problem;
}

// A tableau ships all that it can, and its dummy costs nothing. That answers "up to this demand" where no
// route loses.
std::optional<std::string> obstacleInShortages(const Model& model) {
  const auto all = [](const auto& costs, auto holds) {
    return std::all_of(costs.begin(), costs.end(), holds);
  };
  if (all(model.shortageCosts(), [](double cost) { return cost == kInfinity; })) return std::nullopt;
  if (!all(model.shortageCosts(), [](double cost) { return cost == 0; })) {
    return "it has shortage costs, and a dummy costs nothing";
  }
  if (all(problemOf(model).costs, [](double cost) { return cost <= 0; })) return std::nullopt;
  return "its shortage costs are 0 and a route is closed or makes a loss, so shipping less may be best";
}

Solution proved(const Model& model, const Outcome& outcome) {
  Plan plan;
  for (const auto [plant, market, quantity] : outcome.shipments) {
    plan.push_back({market, plant == kNoPlant ? kShortage : Route(plant), quantity});
  }
  if (!outcome.isFinished) return stoppedAt(model, plan, std::nullopt);
  std::vector<double> prices = outcome.prices;
  prices.resize(model.limitCount());
  if (std::optional<Solution> solution = proveOptimal(model, plan, prices)) return std::move(*solution);
  Monitor unlimited;
  return simplex::finish(model, plan, std::move(prices), unlimited);
}

}  // namespace

std::optional<std::string> obstacleIn(const Model& model) {
  const Sizes& sizes = model.sizes();
  if (sizes.products > 1) return "it has several products";
  if (sizes.transports > 1) return "it has several transports";
  if (sizes.resources > 1) return "it has several resources";
  if (model.hasFleetLimit()) return "it has a limited fleet";
  if (!model.depots().empty()) return "it has depots";
  if (!model.candidates().empty()) return "it has fixed costs";
  for (Limit limit = model.endOf(LimitKind::kFleet); limit < model.limitCount(); ++limit) {
    if (model.limits()[limit] < kInfinity)
      return isMinimum(model.kindOf(limit)) ? "it has minimums" : "it has limits on lanes";
  }
  for (int plant = 0; plant < sizes.plants; ++plant) {
    if (model.limits()[plant] == kInfinity) return "it has a plant with no limit on its supply";
    if (model.resourceUse(0, plant)[0] != 1) return "it has a resource use other than 1";
  }
  if (sizes.plants + sizes.markets > kMostLines) {
    return "it has more than " + std::to_string(kMostLines) + " plants and markets";
  }
  return obstacleInShortages(model);
}

Result solve(const Model& model, const Settings& settings, Monitor& monitor) {
  if (const auto obstacle = obstacleIn(model)) {
    throw InputError("the tableau method needs a plain transportation problem, but " + *obstacle);
  }
  Outcome outcome = work(problemOf(model), settings, [&](int pivots, std::optional<double> cost) {
    if (cost || pivots > 0) monitor.report({.round = pivots, .cost = cost});
    return !monitor.shouldStop();
  });
  return {proved(model, outcome), std::move(outcome.working)};
}

}  // namespace flowplan::tableau
