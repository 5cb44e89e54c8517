#include "core/fast/pooled.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/model/validation.h"

namespace flowplan::fast {
namespace {

// By plant: 0 if it has an open route for the product, and else infinity. Most are found at the first market.
std::vector<double> costsOfServingAny(const Model& model, int product) {
  std::vector<double> costs(model.sizes().plants, kInfinity);
  int unfound = 0;
  for (int plant = 0; plant < model.sizes().plants; ++plant)
    unfound += model.makingCost(product, plant) < kInfinity ? 1 : 0;
  for (int market = 0; market < model.sizes().markets && unfound > 0; ++market) {
    model.forEachOpenRoute(model.demandOf(market, product), [&](Route /*route*/, const Model::Place& place) {
      unfound -= std::exchange(costs[place.plant], 0) > 0 ? 1 : 0;
    });
  }
  return costs;
}

}  // namespace

Model pooledModel(const Model& model) {
  const Sizes& sizes = model.sizes();
  Table demand{{Axis::kProduct}, std::vector<double>(sizes.products)};
  for (int index = 0; index < model.demandCount(); ++index) {
    if (model.shortageCosts()[index] == kInfinity)
      demand.values[model.productOf(index)] += model.demands()[index];
  }
  Table cost{{Axis::kProduct, Axis::kPlant}, {}};
  Table use{{Axis::kProduct, Axis::kPlant, Axis::kResource}, {}};
  for (int product = 0; product < sizes.products; ++product) {
    demand.values[product] = std::min(demand.values[product], kLargestNumber);
    for (const double serving : costsOfServingAny(model, product)) cost.values.push_back(serving);
    for (int plant = 0; plant < sizes.plants; ++plant) {
      for (const double amount : model.resourceUse(product, plant)) use.values.push_back(amount);
    }
  }
  const auto limits = model.limits().first(model.resourceLimitCount());

  Instance pooled;
  pooled.sizes = {.plants = sizes.plants, .products = sizes.products, .resources = sizes.resources};
  pooled[TableId::kDemand] = std::move(demand);
  pooled[TableId::kDeliveryCost] = std::move(cost);
  pooled[TableId::kResourceUse] = std::move(use);
  pooled[TableId::kResourceLimit] = {{Axis::kPlant, Axis::kResource}, {limits.begin(), limits.end()}};
  return Model(std::move(pooled));
}

}  // namespace flowplan::fast
