#include "core/analysis/price_parts.h"

#include "core/pricing/pricer.h"

namespace flowplan::analysis {

PriceParts partsOf(const Model& model, std::span<const double> prices, int demand, int route) {
  if (route == kShortage) {
    const double cost = model.shortageCosts()[demand];
    return {.shortage = cost < kInfinity ? cost : 0};
  }
  PriceParts parts{route, model.makingCost(model.productOf(demand), model.plantOf(route)),
                   model.deliveryCosts(demand)[route]};
  model.forEachUse(demand, route, [&](int limit, double amount) {
    (limit < model.resourceLimitCount() ? parts.resourceRent : parts.fleetRent) += prices[limit] * amount;
  });
  return parts;
}

std::vector<PriceParts> priceParts(const Model& model, const Solution& optimum) {
  std::vector<Flow> largest(model.demandCount(), Flow{});
  for (const Flow& flow : optimum.plan) {
    if (flow.quantity > largest[flow.demand].quantity) largest[flow.demand] = flow;
  }
  Pricer pricer(model);
  pricer.setPrices(optimum.prices);
  std::vector<PriceParts> parts;
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    const Flow& flow = largest[demand];
    const int route = flow.quantity > 0 ? flow.route : pricer.cheapestOrShortage(demand).route;
    parts.push_back(partsOf(model, optimum.prices, demand, route));
  }
  return parts;
}

}  // namespace flowplan::analysis
