#include "core/decomposition/cheapest_paths.h"

#include <utility>

#include "core/pricing/objective.h"
#include "core/pricing/valuation.h"

namespace flowplan::decomposition {

Answer CheapestPaths::solve(const RoundPrices& prices) {
  Valuation valuation(model_, std::vector(prices.byRow.begin(), prices.byRow.end() - 1), prices.costs);
  if (std::optional<Plan> circle = valuation.findPaths()) {
    Answer answer{Outcome::kCircle, columnOf(model_, std::move(*circle))};
    answer.column.isCircle = true;
    return answer;
  }

  const std::vector<double> weights = shortfallWeights(model_);
  Plan plan;
  std::vector<double> arriving(model_.demandCount());  // at depots
  for (Demand demand = 0; demand < model_.demandCount(); ++demand) {
    const double quantity = model_.demands()[demand];
    if (quantity == 0) continue;
    const int product = model_.productOf(demand);
    int depot = model_.depotOf(demand);
    const ExactChoice way =
        depot == Model::kNoDepot
            ? valuation.cheapest(demand)
            : ExactChoice{kFromDepot, valuation.prices()[model_.balanceOf(depot, product)]};
    if (shortageValue(prices, model_.shortageCosts()[demand], weights[product]) < way.value.value()) {
      plan.push_back({demand, kShortage, quantity});
      continue;
    }
    if (!way.exists()) return {.outcome = Outcome::kInfeasible};
    if (depot == Model::kNoDepot) {
      plan.push_back({demand, way.route, quantity});
      depot = model_.depotAtPlant(model_.plantOf(way.route));
    }
    while (depot != Model::kNoDepot) {
      arriving[model_.demandOf(model_.depots()[depot].market, product)] += quantity;
      const Route leg = valuation.wayInto(depot, product);
      depot = leg == kStock ? Model::kNoDepot : model_.depotAtPlant(model_.plantOf(leg));
    }
  }
  for (Demand demand = 0; demand < model_.demandCount(); ++demand) {
    if (arriving[demand] == 0) continue;
    plan.push_back(
        {demand, valuation.wayInto(model_.depotOf(demand), model_.productOf(demand)), arriving[demand]});
  }
  Answer answer{Outcome::kSolved, columnOf(model_, std::move(plan)), 0, prices.byRow};
  answer.value = valueOf(answer.column, prices);
  return answer;
}

}  // namespace flowplan::decomposition
