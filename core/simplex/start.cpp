#include "core/simplex/start.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace flowplan::simplex {

Start startAt(const Model& model, const Plan& plan, std::vector<double> prices) {
  constexpr double kNearlyAll = 1 - 1e-9;
  Start start{{}, {}, std::move(prices)};
  std::vector<double> used(model.limitCount());
  std::vector<double> unmet(model.demandCount());
  for (const auto& [demand, route, quantity] : plan) {
    start.basic.push_back({demand, route});
    if (route == kShortage) unmet[demand] += quantity;
    model.forEachUse(demand, route,
                     [&, amount = quantity](Limit limit, double use) { used[limit] += amount * use; });
  }
  for (Demand demand = 0; demand < model.demandCount(); ++demand) {
    const bool isServed = unmet[demand] < kNearlyAll * model.demands()[demand];
    if (isServed && model.depotOf(demand) != Model::kNoDepot) start.basic.push_back({demand, kFromDepot});
  }
  std::sort(start.basic.begin(), start.basic.end());
  for (Limit limit = 0; limit < model.limitCount(); ++limit) {
    const double amount = model.limits()[limit];
    const bool isFull = amount - used[limit] <= (1 - kNearlyAll) * std::abs(amount);
    if (amount < kInfinity && (isFull || start.prices[limit] != 0)) start.tight.push_back(limit);
  }
  return start;
}

}  // namespace flowplan::simplex
