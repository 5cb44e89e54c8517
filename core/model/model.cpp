#include "core/model/model.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/model/tables.h"
#include "core/model/validation.h"

namespace flowplan {

Model::Model(Instance instance) : sizes_(instance.sizes) {
  validate(instance);
  demands_ = expand(instance, TableId::kDemand, {Axis::kProduct, Axis::kMarket});
  shortageCosts_ = expand(instance, TableId::kShortageCost, {Axis::kProduct, Axis::kMarket});
  buildCosts_ = expand(instance, TableId::kBuildCost, {Axis::kPlant, Axis::kResource});
  resourceUse_ = expand(instance, TableId::kResourceUse, {Axis::kProduct, Axis::kPlant, Axis::kResource});
  readMakingCosts(instance);
  readDepots(instance);
  readSites(instance);
  routes_ = std::make_shared<Routes>(instance);
  readLimits(instance);
  validateRowCount();
  validateDepotRoutes();
}

void Model::readMakingCosts(Instance& instance) {
  makingCosts_ = expand(instance, TableId::kProductionCost, {Axis::kProduct, Axis::kPlant});
  if (!instance[TableId::kResourceCost] && !instance[TableId::kBuildCost]) return;
  const std::vector<double> resourceCosts =
      expand(instance, TableId::kResourceCost, {Axis::kPlant, Axis::kResource});
  for (int product = 0; product < sizes_.products; ++product) {
    for (int plant = 0; plant < sizes_.plants; ++plant) {
      Limit limit = resourceLimitOf(plant, 0);
      for (const double amount : resourceUse(product, plant)) {
        makingCosts_[makingOf(product, plant)] += amount * (resourceCosts[limit] + buildCosts_[limit]);
        ++limit;
      }
    }
  }
}

void Model::readDepots(Instance& instance) {
  depots_ = instance.depots;
  if (depots_.empty()) return;
  depotAtPlant_.assign(sizes_.plants, kNoDepot);
  depotAtMarket_.assign(sizes_.markets, kNoDepot);
  for (int depot = 0; depot < static_cast<int>(depots_.size()); ++depot) {
    depotAtPlant_[depots_[depot].plant] = depotAtMarket_[depots_[depot].market] = depot;
  }
}

// Goods could go round a circle of such routes without end. Costs that cancel on paper may miss 0 by
// rounding.
void Model::validateDepotRoutes() const {
  constexpr double kCostSumRoundoff = 1e-15;
  for (const Depot& to : depots_) {
    for (int product = 0; product < sizes_.products; ++product) {
      forEachOpenRoute(demandOf(to.market, product), [&](Route /*route*/, const Place& place) {
        if (summedCost(place) >= 0 || depotAtPlant(place.plant) == kNoDepot) return;
        const double* revenues = routes_->revenues(to.market, product);
        const double earned = revenues != nullptr ? revenues[slotOf(place)] : 0;
        if (-summedCost(place) <=
            kCostSumRoundoff * (std::abs(makingCost(product, place.plant)) + std::abs(earned)))
          return;
        const TableId table = earned > 0                             ? TableId::kRevenue
                              : makingCost(product, place.plant) < 0 ? TableId::kProductionCost
                                                                     : TableId::kDeliveryCost;
        InputError error("joins two depots, so its whole cost may not be negative", table);
        error.route = Members{place.plant, to.market, place.transport, product};
        throw InputError(error);
      });
    }
  }
}

void Model::setDemand(Demand demand, double value) {
  validateValue(TableId::kDemand, value, demand);
  demands_.at(demand) = value;
}

void Model::readSites(Instance& instance) {
  fixedCosts_ = expand(instance, TableId::kFixedCost, {Axis::kPlant});
  isClosed_.resize(sizes_.plants);
  for (int plant = 0; plant < sizes_.plants; ++plant) {
    if (fixedCosts_[plant] < kInfinity) candidates_.push_back(plant);
  }
  if (candidates_.size() > kMostCandidates) {
    throw InputError("has " + std::to_string(candidates_.size()) + " candidate sites; the most is 2,000",
                     TableId::kFixedCost);
  }
  siteRules_ = std::move(instance.siteRules);
  for (SiteRule& rule : siteRules_) {
    std::sort(rule.plants.begin(), rule.plants.end());
    if (!std::includes(candidates_.begin(), candidates_.end(), rule.plants.begin(), rule.plants.end())) {
      throw InputError("a site rule names a plant twice, or one that has no fixed cost");
    }
  }
}

Model Model::withSites(std::span<const int> open) const {
  Model held = *this;
  held.candidates_.clear();
  held.siteRules_.clear();
  for (const int plant : candidates_) held.isClosed_[plant] = true;
  for (const int plant : open) held.isClosed_[plant] = false;
  for (const int plant : candidates_) {
    if (!held.isClosed_[plant]) continue;
    for (int product = 0; product < sizes_.products; ++product) {
      held.makingCosts_[makingOf(product, plant)] = kInfinity;
    }
    if (countOf(LimitKind::kResourceMinimum) == 0) continue;
    std::fill_n(&held.limits_[firstOf(LimitKind::kResourceMinimum) + resourceLimitOf(plant, 0)],
                sizes_.resources, kInfinity);
  }
  return held;
}

}  // namespace flowplan
