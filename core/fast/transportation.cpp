#include "core/fast/transportation.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "core/lp/network_simplex.h"
#include "core/pricing/pricer.h"
#include "core/proof/proof.h"

namespace flowplan::fast {
namespace {

// Sets of plants that splits have linked. One more node, the root, stands for a price of 0.
class Forest {
 public:
  explicit Forest(int plants) : parents_(plants + 1) { std::iota(parents_.begin(), parents_.end(), 0); }

  // Takes plants, or kShortage for the root. Gives false if they were linked already.
  bool link(int one, int other) {
    const int oneTop = topOf(one + 1);
    const int otherTop = topOf(other + 1);
    parents_[oneTop] = otherTop;
    return oneTop != otherTop;
  }

 private:
  int topOf(int node) {
    while (parents_[node] != node) node = parents_[node] = parents_[parents_[node]];
    return node;
  }

  std::vector<int> parents_;
};

}  // namespace

bool isPlainTransportation(const Model& model) {
  const Sizes& sizes = model.sizes();
  if (sizes.products > 1 || sizes.transports > 1 || sizes.resources > 1) return false;
  for (int plant = 0; plant < sizes.plants; ++plant) {
    if (model.resourceUse(0, plant)[0] != 1) return false;
  }
  return model.limits()[model.fleetLimitOf(0)] == kInfinity;
}

// Here a route is a plant, a demand is a market, and a plant's limit has the plant's index.
std::optional<Solution> solveAsNetwork(const Model& model, Monitor& monitor) {
  const int plants = model.sizes().plants;
  std::vector<const double*> rows(model.demandCount());
  for (int market = 0; market < model.demandCount(); ++market) rows[market] = model.deliveryCosts(market, 0);
  std::vector<double> makingCosts(plants);
  for (int plant = 0; plant < plants; ++plant) makingCosts[plant] = model.makingCost(0, plant);

  lp::NetworkSimplex network(model.limits().first(plants), model.demands());
  const lp::TransportStatus status = network.solve({rows, makingCosts, model.shortageCosts()}, monitor);
  if (status == lp::TransportStatus::kStopped) return std::nullopt;
  Plan plan;
  for (const lp::Shipment& shipment : network.shipments()) {
    plan.push_back({shipment.sink, shipment.source, shipment.quantity});
  }
  const bool isOptimal = status == lp::TransportStatus::kOptimal;
  std::vector<double> prices = isOptimal ? network.prices() : network.conflictWeights();
  prices.push_back(0);
  if (isOptimal) return proveOptimal(model, plan, prices);
  const double weight = shortfallWeights(model)[0];
  for (double& price : prices) price *= weight;
  return proveInfeasible(model, plan, prices);
}

WarmStart spanningBasis(const Model& model, const Solution& optimum) {
  constexpr double kTie = 1e-12;
  const int plants = model.sizes().plants;
  WarmStart basis{.keys = std::vector<int>(model.demandCount(), kNoKey), .splits = {}, .slackLimits = {}};
  Forest forest(plants);
  const auto offerRoute = [&](int demand, int route) {
    if (basis.keys[demand] == kNoKey) basis.keys[demand] = route;
    if (forest.link(basis.keys[demand], route)) basis.splits.push_back({demand, route});
  };
  const auto offerSlack = [&](int plant) {
    if (forest.link(plant, kShortage)) basis.slackLimits.push_back(plant);
  };

  // What is positive must be basic, so it comes first.
  for (const Flow& flow : optimum.plan) offerRoute(flow.demand, flow.route);
  for (int plant = 0; plant < plants; ++plant) {
    if (optimum.used[plant] < (1 - kProofTolerance) * model.limits()[plant]) offerSlack(plant);
  }
  for (int plant = 0; plant < plants; ++plant) {
    if (optimum.prices[plant] == 0) offerSlack(plant);
  }
  const double highestPrice = *std::max_element(optimum.prices.begin(), optimum.prices.end());
  Pricer pricer(model);
  pricer.setPrices(optimum.prices);
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    if (static_cast<int>(basis.splits.size() + basis.slackLimits.size()) == plants) break;
    if (model.demands()[demand] == 0) continue;
    const double least = optimum.demandPrices[demand];
    const double ceiling = least + kTie * (std::abs(least) + highestPrice);
    pricer.evaluate(demand);
    pricer.forEachAtMost(ceiling, [&](int route, double /*value*/) { offerRoute(demand, route); });
    if (model.shortageCosts()[demand] <= ceiling) offerRoute(demand, kShortage);
  }
  std::sort(basis.splits.begin(), basis.splits.end());
  return basis;
}

}  // namespace flowplan::fast
