#include "core/fast/conclusion.h"

#include <algorithm>
#include <utility>

#include "core/proof/proof.h"
#include "core/proof/sum.h"

namespace flowplan::fast {
namespace {

bool isForcedShortage(const Model& model, int demand, int route) {
  return route == kShortage && model.shortageCosts()[demand] == kInfinity;
}

// No plan with the same shortfall is cheaper if the penalised problem's bound meets this plan's penalised
// cost.
bool isCheapestForItsShortfall(const Problem& problem, const Accounts& accounts,
                               std::span<const double> prices) {
  const Model& model = problem.model;
  const Bound bound = boundAt(model, prices);
  const double penalties = problem.penalty * accounts.shortfall;
  Sum gap;
  gap += accounts.cost;
  gap += penalties;
  gap += bound.worth;
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    const double shortage = problem.shortageCost(demand, model.productOf(demand));
    gap += -model.demands()[demand] * std::min(bound.demandPrices[demand], shortage);
  }
  // Once no jitter is left to blame, what remains is the search's own tolerance for ties.
  const double blur = problem.jitter > kProofRounding * problem.penalty ? kProofRounding : 2 * kTie;
  return gap.value() <= kProofTolerance * accounts.gross + blur * (penalties + bound.worth);
}

}  // namespace

std::vector<double> shortfallPrices(const Problem& problem, const Basis& basis) {
  return problem.scaling.limitPrices(basis.prices([&](Option option) {
    if (!isForcedShortage(problem.model, option.demand, option.route)) return 0.0;
    return problem.shortfallWeight[problem.model.productOf(option.demand)] /
           problem.unitMassOf(option.demand);
  }));
}

Conclusion Judge::conclude(const Basis& basis) {
  const Model& model = problem_.model;
  Plan plan = basis.plan();
  std::vector<double> prices = problem_.scaling.limitPrices(
      basis.prices([&](Option option) { return problem_.penalisedCost(option.demand, option.route); }));
  const auto isForced = [&](const Flow& flow) { return isForcedShortage(model, flow.demand, flow.route); };
  if (std::any_of(plan.begin(), plan.end(), isForced)) return concludeShort(basis, std::move(plan), prices);
  return {proveOptimal(model, plan, std::move(prices))};
}

Conclusion Judge::concludeShort(const Basis& basis, Plan plan, std::span<const double> prices) {
  const Accounts accounts = accountsOf(problem_.model, plan);
  if (!accounts.fits) return {};
  if (accounts.shortfall < (1 - kProofTolerance) * shortfall_) {
    if (!isCheapestForItsShortfall(problem_, accounts, prices)) return {};
    partialPlan_ = std::move(plan);
    shortfall_ = accounts.shortfall;
  }
  std::optional<Solution> solution =
      proveInfeasible(problem_.model, partialPlan_, shortfallPrices(problem_, basis));
  const bool isPenaltyTooLow = !solution;
  return {std::move(solution), isPenaltyTooLow};
}

}  // namespace flowplan::fast
