// Checks a method's answer against the unscaled model, and only then makes it a Solution.
//
// A plan is optimal if it fits (accounts.h) and is complementary to some prices: every flow is on a cheapest
// way, and every limit with a price is full. Each flow is tested on its own, so a large total or a huge cost
// elsewhere hides nothing. Last, the bound of those prices (bound.h) must meet the plan's cost.
//
// Every tolerance comes from the instance and from the unit costs that the plan pays, never from the prices.
// Whatever rounding may have done to a value counts against the plan.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/model/model.h"
#include "core/model/solution.h"
#include "core/pricing/objective.h"
#include "core/pricing/valuation.h"
#include "core/proof/accounts.h"

namespace flowplan {

// A flow may be dearer than its cheapest way by this share of the least unit cost that the plan pays, and
// the bound may miss the cost by this share of Accounts::gross.
inline constexpr double kCostTolerance = 1e-9;

// Rounding the price of a minimum can make a circle of depots pay. At these prices none does.
std::vector<double> withLighterMinimums(const Model& model, std::vector<double> weights);

// A lower bound on the cost: −∞ if the prices prove none, and +∞ if a demand has no way.
double boundAt(const Model& model, Prices prices);

// The conflict at these weights, if they prove one. The largest weight in it is 1.
// With a shortfall price of 0 it must hold however much demand goes unmet.
std::optional<Conflict> conflictAt(const Model& model, std::span<const double> weights,
                                   double shortfallPrice = kInfinity);

// Each gives nothing unless its proof holds. A plan may be in any order.
std::optional<Solution> proveOptimal(const Model& model, const Plan& plan, Prices prices);

struct InfeasibilityProof {
  Prices weights;  // prove the plan's shortfall the least, and make the conflict
  // These prove it the cheapest when the shortfall costs `penalty`, and so among plans that leave as little.
  Prices prices;
  double penalty;
};
std::optional<Solution> proveInfeasible(const Model& model, const Plan& plan,
                                        const InfeasibilityProof& proof);

// With no plan at all: the minimums cannot be kept however much demand goes unmet.
std::optional<Solution> proveNoPlan(const Model& model, std::span<const double> weights);

// Keeps the plan only if it is feasible, and gives a bound only if there are prices.
Solution stoppedAt(const Model& model, const std::optional<Plan>& plan,
                   std::optional<std::vector<double>> prices);

}  // namespace flowplan
