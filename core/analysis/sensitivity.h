// The sensitivity report of an optimal solution, whichever method found it.
//
// A range says how far one number may move, all others fixed, while the solution's own price stays the exact
// rate of change, or its own plan stays optimal. Where the optimum is not unique, that may be not at all.
#pragma once

#include <cstddef>
#include <vector>

#include "core/analysis/price_parts.h"
#include "core/model/model.h"
#include "core/model/solution.h"

namespace flowplan::analysis {

// An end may be infinite.
struct Range {
  double from = -kInfinity;
  double to = kInfinity;
};

// Of a demand, or of a limit as the user states it, where a minimum's worth is zero or less. A side with no
// feasible plan has an infinite worth.
struct Margin {
  int index = 0;  // of the demand or the limit
  Range range;
  double oneMore = kInfinity;
  double oneLess = kInfinity;
};

struct RouteCost {
  Demand demand;
  Route route;  // or kShortage
  double cost;
  double reducedCost;
  Range range;
};

// For a resource with a build cost, of which nothing is built. Each is infinite if no fall would do.
struct SiteThreshold {
  Limit limit;
  double cheaperBy;       // this build cost alone
  double cheaperByShare;  // together with the plant's other such resources, each by this share of its cost
};

struct Sensitivity {
  bool uniquePlan = true;
  bool uniquePrices = true;
  bool widestRanges = true;    // false if the effort ran out, so that some range may be too narrow
  std::vector<Margin> limits;  // those that isReported()
  std::vector<Margin> demands;
  std::vector<DeliveredPrice> parts;    // by demand
  std::vector<RouteCost> usedRoutes;    // in the plan's order, with its shortages
  std::vector<RouteCost> unusedRoutes;  // nearest to use first
  size_t unusedRoutesLeftOut = 0;
  std::vector<SiteThreshold> sites;
};

// Every finite limit but the balances, and the lanes that carry nothing and have no price.
inline bool isReported(const Model& model, const Solution& solution, Limit limit) {
  const auto isOf = [&](LimitKind kind) { return model.firstOf(kind) <= limit && limit < model.endOf(kind); };
  if (isOf(LimitKind::kLaneLimit) && solution.used[limit] == 0 && solution.prices[limit] == 0) return false;
  return model.limits()[limit] < kInfinity && !isOf(LimitKind::kBalance);
}

Sensitivity sensitivityOf(const Model& model, const Solution& optimum);
RouteCost routeCostOf(const Model& model, const Solution& optimum, Option option);

}  // namespace flowplan::analysis
