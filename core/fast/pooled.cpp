#include "core/fast/pooled.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/model/validation.h"

namespace flowplan::fast {
namespace {

bool servesAnyMarket(const Model& model, int product, int plant) {
  if (model.makingCost(product, plant) == kInfinity) return false;
  for (int market = 0; market < model.sizes().markets; ++market) {
    for (int transport = 0; transport < model.sizes().transports; ++transport) {
      if (model.deliveryCosts(market, product)[model.routeOf(plant, transport)] < kInfinity) return true;
    }
  }
  return false;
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
    for (int plant = 0; plant < sizes.plants; ++plant) {
      cost.values.push_back(servesAnyMarket(model, product, plant) ? 0 : kInfinity);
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
