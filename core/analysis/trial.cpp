#include "core/analysis/trial.h"

#include <utility>

#include "core/pricing/pricer.h"
#include "core/proof/proof.h"

namespace flowplan::analysis {

Trial tryPrices(const Model& model, std::span<const double> prices) {
  Pricer pricer(model);
  pricer.setPrices(prices);
  Plan plan;
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    if (model.demands()[demand] == 0) continue;
    plan.push_back({demand, pricer.cheapestOrShortage(demand).route, model.demands()[demand]});
  }
  Accounts accounts = accountsOf(model, plan);
  return {sortedByMarket(model, plan), std::move(accounts.used), accounts.cost, boundAt(model, prices).value};
}

}  // namespace flowplan::analysis
