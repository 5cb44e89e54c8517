#include "core/decomposition/simplifications.h"

#include <algorithm>

namespace flowplan::decomposition {
namespace {

// Adds, by plant, Σ min(a δ, d) over the demand's open routes.
void addMostCarried(const Model& model, int demand, std::vector<double>& carried) {
  const double quantity = model.demands()[demand];
  const double* cost = model.deliveryCosts(demand);
  const double* load = model.loads(demand);
  const auto fleets = model.limits().subspan(model.resourceLimitCount());
  for (double& atPlant : carried) {
    for (const double fleet : fleets) {
      if (*cost < kInfinity) atPlant += quantity * *load <= fleet ? quantity : fleet / *load;
      ++cost;
      ++load;
    }
  }
}

}  // namespace

std::vector<LimitTest> testLimits(const Model& model) {
  const Sizes& sizes = model.sizes();
  std::vector<double> mostUse(model.resourceLimitCount());
  for (int product = 0; product < sizes.products; ++product) {
    std::vector<double> carried(sizes.plants);
    for (int market = 0; market < sizes.markets; ++market) {
      addMostCarried(model, model.demandOf(market, product), carried);
    }
    for (int plant = 0; plant < sizes.plants; ++plant) {
      if (model.makingCost(product, plant) == kInfinity) continue;
      int limit = model.resourceLimitOf(plant, 0);
      for (const double use : model.resourceUse(product, plant)) mostUse[limit++] += carried[plant] * use;
    }
  }
  std::vector<LimitTest> tests;
  for (int limit = 0; limit < model.resourceLimitCount(); ++limit) {
    const double available = model.limits()[limit];
    if (available < kInfinity) tests.push_back({limit, mostUse[limit], mostUse[limit] <= available});
  }
  return tests;
}

std::optional<std::vector<double>> commonLoads(const Model& model) {
  std::vector<double> loads(model.sizes().transports);
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    const double* cost = model.deliveryCosts(demand);
    const double* load = model.loads(demand);
    for (int plant = 0; plant < model.sizes().plants; ++plant) {
      const bool isMade = model.makingCost(model.productOf(demand), plant) < kInfinity;
      for (double& common : loads) {
        if (isMade && *cost < kInfinity) {
          if (common != 0 && common != *load) return std::nullopt;
          common = *load;
        }
        ++cost;
        ++load;
      }
    }
  }
  // A transport with no open route carries nothing, whatever its productivity.
  std::replace(loads.begin(), loads.end(), 0.0, 1.0);
  return loads;
}

}  // namespace flowplan::decomposition
