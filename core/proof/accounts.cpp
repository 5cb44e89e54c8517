#include "core/proof/accounts.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/model/double_double.h"
#include "core/pricing/objective.h"

namespace flowplan {
namespace {

// Knuth's two-sum: `lost` gathers what `total` rounds away.
void add(double& total, double& lost, double term) {
  DoubleDouble sum{total, lost};
  sum += term;
  total = sum.high;
  lost = sum.low;
}

// What arrives for a demand, or at a depot, and what of the demand goes short.
struct Delivery {
  double arrived = 0;
  double lost = 0;
  double unmet = 0;
};

// A balance's use comes in as what the depot ships, and goes out as 0.
bool areDemandsMet(const Model& model, const std::vector<Delivery>& deliveries, Accounts& accounts) {
  const double mostFlow = model.depots().empty() ? kInfinity : model.mostFlow();
  bool areMet = true;
  for (Demand demand = 0; demand < model.demandCount(); ++demand) {
    const auto [arrived, lost, unmet] = deliveries[demand];
    const double own = model.demands()[demand];
    const int depot = model.depotOf(demand);
    const double shipped =
        depot == Model::kNoDepot
            ? 0
            : std::exchange(accounts.used[model.balanceOf(depot, model.productOf(demand))], 0);
    const double size = std::min(own + shipped, mostFlow);
    areMet &= std::abs((own - unmet) + (shipped - arrived) - lost) <= accounts.toleranceFor(size);
    areMet &= unmet - own <= accounts.toleranceFor(own);
  }
  return areMet;
}

}  // namespace

// A counting sort by demand, since a plan has few routes for each.
Plan sortedByMarket(const Model& model, const Plan& plan) {
  const auto rankOf = [&](const Flow& flow) {
    return model.marketOf(flow.demand) * model.sizes().products + model.productOf(flow.demand);
  };
  std::vector<size_t> next(model.demandCount() + 1);
  for (const Flow& flow : plan) ++next[rankOf(flow) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  Plan sorted(plan.size());
  for (const Flow& flow : plan) sorted[next[rankOf(flow)]++] = flow;
  for (size_t last = 1; last < sorted.size(); ++last) {
    for (size_t at = last; at > 0 && sorted[at - 1].demand == sorted[at].demand; --at) {
      if (sorted[at - 1].route > sorted[at].route) std::swap(sorted[at - 1], sorted[at]);
    }
  }
  return sorted;
}

Accounts accountsOf(const Model& model, const Plan& plan) {
  Accounts accounts{.used = std::vector<double>(model.limitCount())};
  const std::vector<double> weights = shortfallWeights(model);
  std::vector<Delivery> deliveries(model.demandCount());
  // A lane has too few terms to lose anything that matters.
  std::vector<double> lost(model.firstOf(LimitKind::kLaneLimit) + 1);
  const int lastLost = static_cast<int>(lost.size()) - 1;
  DoubleDouble cost;
  bool areFlowsWhole = true;
  for (const Flow& flow : plan) {
    const double quantity = flow.quantity;
    const double unitCost = model.cost(flow.demand, flow.route);
    accounts.fits &= quantity > 0 && quantity < kInfinity && flow.route != kFromDepot &&
                     (unitCost < kInfinity || flow.route == kShortage);
    if (!accounts.fits) return accounts;
    areFlowsWhole &= quantity == std::floor(quantity);
    if (unitCost < kInfinity) {
      cost.addProduct(quantity, unitCost);
      accounts.gross += std::abs(quantity * unitCost);
    } else {
      accounts.shortfall += quantity * weights[model.productOf(flow.demand)];
    }
    Delivery& delivery = deliveries[flow.demand];
    add(flow.route == kShortage ? delivery.unmet : delivery.arrived, delivery.lost, quantity);
    model.forEachUse(flow.demand, flow.route, [&](Limit limit, double amount) {
      add(accounts.used[limit], lost[std::min<int>(limit, lastLost)], quantity * amount);
    });
  }
  for (Limit limit = 0; limit < lastLost; ++limit) accounts.used[limit] += lost[limit];
  accounts.cost = cost.value();
  accounts.isWhole = areFlowsWhole && model.hasWholeQuantities();
  accounts.fits = areDemandsMet(model, deliveries, accounts);
  const std::span<const double> limits = model.limits();
  for (size_t limit = 0; limit < limits.size(); ++limit) {
    const double excess = accounts.used[limit] - limits[limit];
    if (excess > 0) accounts.fits &= excess <= accounts.toleranceFor(std::abs(limits[limit]));
  }
  return accounts;
}

}  // namespace flowplan
