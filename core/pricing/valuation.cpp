#include "core/pricing/valuation.h"

#include <algorithm>
#include <utility>

#include "core/pricing/paths.h"

namespace flowplan {

Valuation::Valuation(const Model& model, Prices prices, Costs costs)
    : model_(model),
      prices_(std::move(prices)),
      costs_(costs),
      pricer_(model),
      atPlant_(model.sizes().plants) {
  pricer_.setPrices(prices_.high, costs_);
}

DoubleDouble Valuation::valueOf(const Model::Place& place) {
  const auto charging = [this](DoubleDouble& total) {
    return [this, &total](Limit limit, double amount) {
      if (prices_.high[limit] == 0) return;
      if (amount == 1) return total += prices_[limit];
      total.addProduct(prices_[limit], amount);
    };
  };
  AtPlant& atPlant = atPlant_[place.plant];
  if (atPlant.product != place.product) {
    atPlant = {place.product, {}};
    model_.forEachPlantUse(place.product, place.plant, charging(atPlant.rent));
  }
  DoubleDouble value = atPlant.rent;
  if (costs_ == Costs::kCounted) value += model_.cost(place);
  model_.forEachCarriageUse(place, charging(value));
  return value;
}

DoubleDouble Valuation::valueOf(Demand demand, Route route) {
  if (route >= 0) return valueOf(model_.placeOf(demand, route));
  DoubleDouble price;
  model_.forEachUse(demand, route, [&](Limit limit, double /*amount*/) { price = prices_[limit]; });
  return price;
}

ExactChoice Valuation::cheapest(Demand demand) {
  const int product = model_.productOf(demand);
  const int market = demand - model_.demandOf(0, product);
  ExactChoice best;
  const int depot = model_.depotAtMarket(market);
  if (depot != Model::kNoDepot && model_.hasStock(depot, product)) best = {kStock, valueOf(demand, kStock)};
  const double least = pricer_.evaluate(market, product);
  if (least == kInfinity) return best;
  double error = 0;
  pricer_.forEachAtMost(least + 2 * pricer_.errorNear(least), [&](Route route, double /*roughly*/) {
    const DoubleDouble value = valueOf(model_.placeOf(market, product, route));
    if (value.error > error) error = value.error;
    if (!best.exists() || (value - best.value).value() < 0) best = {route, value};
  });
  best.value.error = 3 * error;
  return best;
}

void Valuation::setBalances(double price) {
  for (Limit limit = model_.firstOf(LimitKind::kBalance); limit < model_.endOf(LimitKind::kBalance);
       ++limit) {
    prices_.set(limit, {price});
  }
}

std::optional<Plan> Valuation::findPaths(Unreached unreached) {
  const std::span<const Depot> depots = model_.depots();
  if (depots.empty()) return std::nullopt;
  const int count = static_cast<int>(depots.size());
  const int products = model_.sizes().products;
  const int firstBalance = model_.firstOf(LimitKind::kBalance);
  std::vector<DoubleDouble> given(model_.countOf(LimitKind::kBalance));
  for (int at = 0; at < count * products; ++at) given[at] = prices_[firstBalance + at];

  // The kernel sees the depots as shut, and so finds the first legs; the exact values see them as free.
  setBalances(kInfinity);
  pricer_.setPrices(prices_.high, costs_);
  setBalances(0);
  std::fill(atPlant_.begin(), atPlant_.end(), AtPlant{});
  ways_.resize(given.size());
  const bool mayCircle = model_.hasMinimums();
  for (int product = 0; product < products; ++product) {
    Paths paths(count);
    for (int depot = 0; depot < count; ++depot) {
      const Demand demand = model_.demandOf(depots[depot].market, product);
      if (const ExactChoice first = cheapest(demand); first.exists())
        paths.start(depot, first.route, first.value);
      model_.forEachOpenRoute(demand, [&](Route route, const Model::Place& place) {
        const int from = model_.depotAtPlant(place.plant);
        if (from != Model::kNoDepot) paths.addLeg(from, depot, route, valueOf(place));
      });
    }
    std::vector<Paths::Step> circle = paths.settle();
    std::vector<Paths::Label> labels = paths.labels();
    if (circle.empty() && mayCircle) {
      for (int depot = 0; depot < count; ++depot) {
        const DoubleDouble& price = given[depot * products + product];
        if (!labels[depot].isReached())
          paths.start(depot, kShortage, price.high < kInfinity ? price : DoubleDouble{});
      }
      circle = paths.settle();
      if (unreached == Unreached::kKeepPrices) labels = paths.labels();
    }
    if (!circle.empty()) {
      Plan legs;
      for (const auto [depot, route] : circle)
        legs.push_back({model_.demandOf(depots[depot].market, product), route, 1});
      return legs;
    }
    pathError_ = std::max(pathError_, paths.error());
    for (int depot = 0; depot < count; ++depot) {
      prices_.set(model_.balanceOf(depot, product), labels[depot].value);
      ways_[depot * products + product] = labels[depot].route;
    }
  }
  std::fill(atPlant_.begin(), atPlant_.end(), AtPlant{});
  pricer_.setPrices(prices_.high, costs_);
  return std::nullopt;
}

}  // namespace flowplan
