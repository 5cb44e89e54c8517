#include "core/analysis/price_parts.h"

#include <algorithm>
#include <queue>

#include "core/pricing/valuation.h"
#include "core/proof/proof.h"

namespace flowplan::analysis {
namespace {

PriceParts partsOf(const Model& model, std::span<const double> prices, Demand demand, Route route) {
  PriceParts parts;
  if (route == kShortage) {
    const bool setsPrice =
        model.shortageCosts()[demand] < kInfinity && model.depotOf(demand) == Model::kNoDepot;
    parts.shortage = setsPrice ? model.shortageCosts()[demand] : 0;
  } else if (route >= 0) {
    const Model::Place place = model.placeOf(demand, route);
    const double* revenues = model.routes().revenues(place.market, place.product);
    parts.production = model.makingCost(place.product, place.plant);
    parts.revenue = revenues != nullptr ? 0 - revenues[model.slotOf(place)] : 0;
    parts.delivery = model.routes().costs(place.market, place.product)[model.slotOf(place)] - parts.revenue;
  }
  model.forEachUse(demand, route, [&](Limit limit, double amount) {
    const LimitKind kind = model.kindOf(limit);
    if (kind == LimitKind::kBalance) return;
    double& rent = kind == LimitKind::kFleet      ? parts.fleetRent
                   : kind == LimitKind::kStock    ? parts.stockRent
                   : kind < LimitKind::kLaneLimit ? parts.resourceRent
                                                  : parts.laneRent;
    rent += prices[limit] * amount;
  });
  return parts;
}

int demandBefore(const Model& model, Demand demand, Route route) {
  const int depot = route >= 0 ? model.depotAtPlant(model.plantOf(route)) : Model::kNoDepot;
  return depot == Model::kNoDepot
             ? -1
             : static_cast<int>(model.demandOf(model.depots()[depot].market, model.productOf(demand)));
}

// Paths grow outward from plants and stocks, the largest flows first, so that none runs in a circle.
void extend(const Model& model, const Solution& optimum, const Plan& legs,
            std::vector<DeliveredPrice>& prices, std::vector<bool>& isSet) {
  const auto isSmaller = [](const Flow& one, const Flow& other) { return one.quantity < other.quantity; };
  std::priority_queue<Flow, Plan, decltype(isSmaller)> ready(isSmaller);
  std::vector<Plan> waiting(model.depots().empty() ? 0 : model.demandCount());
  for (const Flow& leg : legs) {
    const int before = demandBefore(model, leg.demand, leg.route);
    before < 0 || isSet[before] ? ready.push(leg) : waiting[before].push_back(leg);
  }
  while (!ready.empty()) {
    const Flow leg = ready.top();
    ready.pop();
    if (isSet[leg.demand]) continue;
    isSet[leg.demand] = true;
    DeliveredPrice& price = prices[leg.demand];
    price = {leg.route,
             demandBefore(model, leg.demand, leg.route),
             partsOf(model, optimum.prices, leg.demand, leg.route),
             {}};
    price.whole = price.leg;
    if (price.before >= 0) price.whole += prices[price.before].whole;
    for (size_t at = 0; !waiting.empty() && at < waiting[leg.demand].size(); ++at)
      ready.push(waiting[leg.demand][at]);
  }
}

}  // namespace

void PriceParts::operator+=(const PriceParts& other) {
  for (const auto part :
       {&PriceParts::production, &PriceParts::delivery, &PriceParts::revenue, &PriceParts::resourceRent,
        &PriceParts::fleetRent, &PriceParts::laneRent, &PriceParts::stockRent, &PriceParts::shortage}) {
    this->*part += other.*part;
  }
}

std::vector<DeliveredPrice> deliveredPrices(const Model& model, const Solution& optimum) {
  std::vector<DeliveredPrice> prices(model.demandCount());
  std::vector<bool> isSet(model.demandCount());
  Plan legs = optimum.plan;
  std::erase_if(legs, [&](const Flow& flow) {
    return flow.route == kShortage && model.depotOf(flow.demand) != Model::kNoDepot;
  });
  extend(model, optimum, legs, prices, isSet);

  Valuation valuation(model, withLighterMinimums(model, optimum.prices), Costs::kCounted);
  if (valuation.findPaths()) return prices;
  legs.clear();
  for (Demand demand = 0; demand < model.demandCount(); ++demand) {
    if (isSet[demand]) continue;
    const int depot = model.depotOf(demand);
    const Route route = depot == Model::kNoDepot ? valuation.pricer().cheapestOrShortage(demand).route
                                                 : valuation.wayInto(depot, model.productOf(demand));
    legs.push_back({demand, route, 0});
  }
  extend(model, optimum, legs, prices, isSet);
  return prices;
}

}  // namespace flowplan::analysis
