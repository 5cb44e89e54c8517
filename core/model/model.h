// The paper's problem, checked and unscaled:
//
//   (1)  minimise  Σ c x            over x ≥ 0, one for each plant i, market k, transport t and product p
//   (2)  Σ γ x ≤ b                  for each plant i and resource r
//   (3)  Σ x / δ ≤ a                for each transport t
//   (4)  Σ x + shortage = d         for each market k and product p
//
// Minimums, lanes, stocks and the balances of depots are further rows like (2) and (3): see limits.h. At a
// depot, what arrives goes into its balance, and (4) is met from there.
//
// A route is its cost() and the short list that forEachUse() gives. The simplex methods and the proof need no
// more.
#pragma once

#include <array>
#include <cassert>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/model/index.h"
#include "core/model/instance.h"
#include "core/model/limits.h"
#include "core/model/routes.h"

namespace flowplan {

// A copy shares the routes, and so is cheap.
class Model {
 public:
  static constexpr int kNoDepot = -1;

  // Throws an InputError. Move the instance in, and each large table is freed once it has been read.
  explicit Model(Instance instance);

  const Sizes& sizes() const { return sizes_; }

  // Demands.

  int demandCount() const { return sizes_.markets * sizes_.products; }
  Demand demandOf(int market, int product) const { return product * sizes_.markets + market; }
  int marketOf(Demand demand) const { return demand % sizes_.markets; }
  int productOf(Demand demand) const { return demand / sizes_.markets; }
  // d, by demand.
  std::span<const double> demands() const { return demands_; }
  // By demand; infinite where the demand must be met.
  std::span<const double> shortageCosts() const { return shortageCosts_; }

  // Depots.

  std::span<const Depot> depots() const { return depots_; }
  int depotAtPlant(int plant) const { return depots_.empty() ? kNoDepot : depotAtPlant_[plant]; }
  int depotAtMarket(int market) const { return depots_.empty() ? kNoDepot : depotAtMarket_[market]; }
  int depotOf(Demand demand) const { return depots_.empty() ? kNoDepot : depotAtMarket_[marketOf(demand)]; }
  bool hasStock(int depot, int product) const { return limits_[stockOf(depot, product)] < kInfinity; }

  // Routes.

  const Routes& routes() const { return *routes_; }
  int routesPerDemand() const { return sizes_.plants * sizes_.transports; }
  // Those that are stored, open or not.
  int routeCount() const { return routes_->pairs().count() * sizes_.transports * sizes_.products; }
  Route routeOf(int plant, int transport) const { return plant * sizes_.transports + transport; }
  int plantOf(Route route) const { return route / sizes_.transports; }
  int transportOf(Route route) const { return route % sizes_.transports; }

  // γ, by resource.
  std::span<const double> resourceUse(int product, int plant) const {
    const auto resources = static_cast<size_t>(sizes_.resources);
    return {&resourceUse_[makingOf(product, plant) * resources], resources};
  }
  // Production cost + Σ c⁽¹⁾γ; infinite where the product is not made, and at a closed site.
  double makingCost(int product, int plant) const { return makingCosts_[makingOf(product, plant)]; }
  // By resource limit. They are already part of makingCost().
  std::span<const double> buildCosts() const { return buildCosts_; }

  // Where a route is stored.
  struct Place {
    int market;
    int product;
    int plant;
    int transport;
    int rank;  // of its pair, or Pairs::kNotStored
  };
  Place placeOf(int market, int product, Route route) const {
    assert(route >= 0 && route < routesPerDemand());
    const int plant = plantOf(route);
    return {market, product, plant, route - routeOf(plant, 0), routes_->pairs().rankOf(plant, market)};
  }
  Place placeOf(Demand demand, Route route) const {
    return placeOf(marketOf(demand), productOf(demand), route);
  }
  int slotOf(const Place& place) const { return place.rank * sizes_.transports + place.transport; }

  // c; infinite when closed.
  double cost(const Place& place) const {
    if (place.rank == Pairs::kNotStored) return kInfinity;
    const double sum = summedCost(place);
    // Only rounding can make it negative between depots, and a circle of such routes would pay for ever.
    return sum < 0 && depotAtPlant(place.plant) != kNoDepot && depotAtMarket(place.market) != kNoDepot ? 0
                                                                                                       : sum;
  }
  double cost(Demand demand, Route route) const {
    if (route >= 0) return cost(placeOf(demand, route));
    if (route == kShortage) return shortageCosts_[demand];
    const int depot = depotOf(demand);
    return depot != kNoDepot && (route == kFromDepot || hasStock(depot, productOf(demand))) ? 0 : kInfinity;
  }
  // 1/δ
  double load(const Place& place) const {
    return place.rank == Pairs::kNotStored ? 0 : routes_->loads(place.market, place.product)[slotOf(place)];
  }

  // Calls visit(limit, amount) for what one unit on the route uses, whether or not the limit is finite.
  // What it brings to its own demand, or to the balance of the depot there, is left implied.
  template <class Visit>
  void forEachUse(const Place& place, Visit visit) const {
    forEachPlantUse(place.product, place.plant, visit);
    forEachCarriageUse(place, visit);
  }
  template <class Visit>
  void forEachUse(int market, int product, Route route, Visit visit) const {
    if (route >= 0) return forEachUse(placeOf(market, product, route), visit);
    if (route == kStock) visit(stockOf(depotAtMarket(market), product), 1.0);
    if (route == kFromDepot) visit(balanceOf(depotAtMarket(market), product), 1.0);
  }
  template <class Visit>
  void forEachUse(Demand demand, Route route, Visit visit) const {
    forEachUse(marketOf(demand), productOf(demand), route, visit);
  }

  // The part of it that all of a plant's routes for the product share,
  template <class Visit>
  void forEachPlantUse(int product, int plant, Visit visit) const {
    Limit limit = resourceLimitOf(plant, 0);
#pragma GCC unroll 1
    for (const double amount : resourceUse(product, plant)) {
      visit(limit, amount);
      ++limit;
    }
    if (hasOnlyPaperLimits()) return;
    if (countOf(LimitKind::kResourceMinimum) > 0) {
      int minimum = firstOf(LimitKind::kResourceMinimum) + resourceLimitOf(plant, 0);
      for (const double amount : resourceUse(product, plant)) visit(Limit(minimum++), -amount);
    }
    if (const int depot = depotAtPlant(plant); depot != kNoDepot) visit(balanceOf(depot, product), 1.0);
  }
  // and the rest.
  template <class Visit>
  void forEachCarriageUse(const Place& place, Visit visit) const {
    visit(fleetLimitOf(place.transport), load(place));
    if (!hasLanes() || place.rank == Pairs::kNotStored) return;
    if (lanes_[0].isGiven) visit(laneOf(LimitKind::kLaneLimit, place), 1.0);
    if (lanes_[1].isGiven) visit(laneOf(LimitKind::kLaneMinimum, place), -1.0);
  }

  // Reads these flows' or options' routes into the cache, since WebAssembly has no prefetch. Here the
  // processor waits for many at once; a loop with more to do would wait for each in turn.
  template <class Options>
  void preload(const Options& options) const {
    if (!routes_->areLarge()) return;
    double sum = 0;
    for (const auto& option : options) {
      if (option.route < 0) continue;
      const int product = productOf(option.demand);
      const int market = option.demand - demandOf(0, product);
      sum += routes_->costs(market, product)[option.route] + routes_->loads(market, product)[option.route];
    }
    [[maybe_unused]] const volatile double used = sum;
  }

  // Calls visit(route, place) for the demand's open routes, in rising order.
  template <class Visit>
  void forEachOpenRoute(Demand demand, Visit visit) const {
    Place place{marketOf(demand), productOf(demand), 0, 0, 0};
    const double* cost = routes_->costs(place.market, place.product);
    for (const int count = routes_->pairs().countAt(place.market); place.rank < count; ++place.rank) {
      place.plant = routes_->pairs().plantAt(place.market, place.rank);
      const double making = makingCost(place.product, place.plant);
      for (place.transport = 0; place.transport < sizes_.transports; ++place.transport) {
        if (*cost++ + making < kInfinity) visit(routeOf(place.plant, place.transport), place);
      }
    }
  }

  // Limits.

  // The amounts, by limit.
  std::span<const double> limits() const { return limits_; }
  int limitCount() const { return firstOfKind_.back(); }
  int resourceLimitCount() const { return firstOf(LimitKind::kFleet); }
  Limit firstOf(LimitKind kind) const { return firstOfKind_[static_cast<size_t>(kind)]; }
  Limit endOf(LimitKind kind) const { return firstOfKind_[static_cast<size_t>(kind) + 1]; }
  int countOf(LimitKind kind) const { return endOf(kind) - firstOf(kind); }
  bool hasOnlyPaperLimits() const { return limitCount() == endOf(LimitKind::kFleet); }
  bool hasLanes() const { return limitCount() > firstOf(LimitKind::kLaneLimit); }
  bool hasMinimums() const {
    return countOf(LimitKind::kResourceMinimum) + countOf(LimitKind::kLaneMinimum) > 0;
  }
  bool hasFleetLimit() const;
  // One product and no fleet limit: a minimum-cost flow problem.
  bool isFlowProblem() const;

  Limit resourceLimitOf(int plant, int resource) const { return plant * sizes_.resources + resource; }
  Limit fleetLimitOf(int transport) const { return resourceLimitCount() + transport; }
  Limit balanceOf(int depot, int product) const {
    return firstOf(LimitKind::kBalance) + depot * sizes_.products + product;
  }
  Limit stockOf(int depot, int product) const {
    return firstOf(LimitKind::kStock) + depot * sizes_.products + product;
  }
  const LaneShape& laneShape(LimitKind kind) const { return lanes_[isMinimum(kind) ? 1 : 0]; }
  Limit laneOf(LimitKind kind, const Place& place) const {
    const LaneShape& shape = laneShape(kind);
    const Pairs& pairs = routes_->pairs();
    const int pair =
        (shape.isByProduct ? place.product * pairs.count() : 0) + pairs.first(place.market) + place.rank;
    return firstOf(kind) + (shape.isByTransport ? pair * sizes_.transports + place.transport : pair);
  }

  LimitKind kindOf(Limit limit) const;
  LimitKey keyOf(Limit limit) const;
  // A limit as the user states it: a minimum is positive, and no minimum or stock is 0.
  double statedValue(Limit limit) const;

  // Nothing if the model has no room for it.
  std::optional<Limit> find(const LimitKey& key) const;
  // Makes room for the limit if there is none, which renumbers the others. The first lane of a kind sets how
  // that kind is split. A stock must be at a depot.
  Limit admit(const LimitKey& key);
  // These throw an InputError, and then change nothing. The value is as the user states it.
  void setLimit(Limit limit, double value);
  void setDemand(Demand demand, double value);

  // Whether demands, limits and uses are whole and the total demand is below 2⁵³, so that no rounding in the
  // data can excuse a plan that does not fit.
  bool hasWholeQuantities() const;
  // No route of a cheapest plan need carry more: all the demand, and all that minimums can force.
  double mostFlow() const;

  // Sites.

  // The plants with a fixed cost whose opening is still to be decided.
  std::span<const int> candidates() const { return candidates_; }
  // By plant; infinite where it is no candidate.
  std::span<const double> fixedCosts() const { return fixedCosts_; }
  std::span<const SiteRule> siteRules() const { return siteRules_; }
  // The linear model that is left when these candidates are open and the others closed. Its costs leave out
  // the fixed ones.
  Model withSites(std::span<const int> open) const;

 private:
  size_t makingOf(int product, int plant) const {
    return static_cast<size_t>(product) * sizes_.plants + plant;
  }
  double summedCost(const Place& place) const {
    return routes_->costs(place.market, place.product)[slotOf(place)] +
           makingCost(place.product, place.plant);
  }
  void readMakingCosts(Instance& instance);
  void readDepots(Instance& instance);
  void readLimits(Instance& instance);
  void readLanes(Instance& instance, LimitKind kind);
  void readSites(Instance& instance);
  void insertLimits(LimitKind kind, int offset, int count);
  int laneCount(const LaneShape& shape) const;
  void addPair(int plant, int market);
  void validateRowCount() const;
  void validateDepotRoutes() const;

  Sizes sizes_;
  std::shared_ptr<const Routes> routes_;
  std::vector<double> demands_;
  std::vector<double> shortageCosts_;
  std::vector<double> buildCosts_;
  std::vector<double> resourceUse_;
  std::vector<double> makingCosts_;

  std::vector<double> limits_;
  std::array<int, kLimitKindCount + 1> firstOfKind_{};
  std::array<LaneShape, 2> lanes_;  // limits and minimums

  std::vector<Depot> depots_;
  std::vector<int> depotAtPlant_;
  std::vector<int> depotAtMarket_;

  std::vector<double> fixedCosts_;
  std::vector<int> candidates_;
  std::vector<SiteRule> siteRules_;
  std::vector<bool> isClosed_;  // by plant
};

}  // namespace flowplan
