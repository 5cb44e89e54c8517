// The paper's problem, checked and unscaled:
//
//   (1)  minimise  Σ c x            over x ≥ 0, one for each plant i, market k, transport t and product p
//   (2)  Σ γ x ≤ b                  for each plant i and resource r
//   (3)  Σ x / δ ≤ a                for each transport t
//   (4)  Σ x + shortage = d         for each market k and product p
//
// Three kinds of index are used throughout the core:
//
//   demand  p·markets + k, the paper's s
//   route   i·transports + t within a demand, or kShortage
//   limit   i·resources + r for (2), then plants·resources + t for (3)
#pragma once

#include <span>
#include <vector>

#include "core/model/instance.h"
#include "core/model/route_table.h"

namespace flowplan {

// Leaving demand unmet acts as one more route, which uses nothing.
inline constexpr int kShortage = -1;

class Model {
 public:
  // Throws an InputError. Move the instance in, and each large table is freed once it has been read.
  explicit Model(Instance instance);

  const Sizes& sizes() const { return sizes_; }
  int demandCount() const { return sizes_.markets * sizes_.products; }
  int routesPerDemand() const { return sizes_.plants * sizes_.transports; }
  int resourceLimitCount() const { return sizes_.plants * sizes_.resources; }
  int limitCount() const { return resourceLimitCount() + sizes_.transports; }

  int demandOf(int market, int product) const { return product * sizes_.markets + market; }
  int marketOf(int demand) const { return demand % sizes_.markets; }
  int productOf(int demand) const { return demand / sizes_.markets; }
  int routeOf(int plant, int transport) const { return plant * sizes_.transports + transport; }
  int plantOf(int route) const { return route / sizes_.transports; }
  int transportOf(int route) const { return route % sizes_.transports; }
  int resourceLimitOf(int plant, int resource) const { return plant * sizes_.resources + resource; }
  int fleetLimitOf(int transport) const { return resourceLimitCount() + transport; }

  // d, by demand.
  std::span<const double> demands() const { return demands_; }
  // By demand; infinite where the demand must be met.
  std::span<const double> shortageCosts() const { return shortageCosts_; }
  // b and a, by limit; infinite where there is none.
  std::span<const double> limits() const { return limits_; }
  // By resource limit. They are already part of makingCost().
  std::span<const double> buildCosts() const { return buildCosts_; }

  // γ, by resource.
  std::span<const double> resourceUse(int product, int plant) const {
    const auto resources = static_cast<size_t>(sizes_.resources);
    return {&resourceUse_[makingOf(product, plant) * resources], resources};
  }
  // Production cost + Σ c⁽¹⁾γ; infinite where the product is not made.
  double makingCost(int product, int plant) const { return makingCosts_[makingOf(product, plant)]; }
  // c⁽²⁾, by route; infinite where the route is closed.
  const double* deliveryCosts(int market, int product) const { return deliveryCosts_.row(market, product); }
  const double* deliveryCosts(int demand) const { return deliveryCosts(marketOf(demand), productOf(demand)); }
  // 1/δ, by route: the vehicles that one unit needs. It is 0 where δ is 0.
  const double* loads(int market, int product) const { return loads_.row(market, product); }
  const double* loads(int demand) const { return loads(marketOf(demand), productOf(demand)); }

  // c, or the shortage cost; infinite when closed.
  double cost(int demand, int route) const {
    if (route == kShortage) return shortageCosts_[demand];
    return deliveryCosts(demand)[route] + makingCost(productOf(demand), plantOf(route));
  }

  // Calls visit(limit, amount) for what one unit on the route uses, whether or not the limit is finite.
  template <class Visit>
  void forEachUse(int market, int product, int route, Visit visit) const {
    if (route == kShortage) return;
    const int plant = plantOf(route);
    const int transport = route - routeOf(plant, 0);
    int limit = resourceLimitOf(plant, 0);
#pragma GCC unroll 1
    for (const double amount : resourceUse(product, plant)) visit(limit++, amount);
    visit(fleetLimitOf(transport), loads(market, product)[route]);
  }

  template <class Visit>
  void forEachUse(int demand, int route, Visit visit) const {
    forEachUse(marketOf(demand), productOf(demand), route, visit);
  }

  // These throw an InputError, and then change nothing.
  void setLimit(int limit, double value);
  void setDemand(int demand, double value);

 private:
  size_t makingOf(int product, int plant) const {
    return static_cast<size_t>(product) * sizes_.plants + plant;
  }
  void readMakingCosts(const Instance& instance);
  void readRoutes(Instance& instance);

  Sizes sizes_;
  std::vector<double> demands_;
  std::vector<double> shortageCosts_;
  std::vector<double> limits_;
  std::vector<double> buildCosts_;
  std::vector<double> resourceUse_;
  std::vector<double> makingCosts_;
  RouteTable deliveryCosts_;
  RouteTable loads_;
};

}  // namespace flowplan
