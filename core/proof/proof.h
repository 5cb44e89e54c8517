// Checks a method's answer against the unscaled model, and only then makes it a Solution.
//
// Prices u ≥ 0 prove the lower bound  Σ d·min(e, shortage cost) − Σ u·limit,  where e is a demand's least
// route value. A feasible plan that costs no more than the bound is optimal.
//
// Weights w ≥ 0 prove in the same way, with costs ignored, that a plan leaves at least
// Σ d·min(e, shortfall weight) − Σ w·limit  unmet, over the demands that must be met.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/model/model.h"
#include "core/model/solution.h"

namespace flowplan {

// Rows hold within this share of their size, and the cost is within this share of the bound.
inline constexpr double kProofTolerance = 1e-9;
// What rounding alone can put into a bound, as a share of the sums that cancel in it.
inline constexpr double kProofRounding = 1e-14;

struct Bound {
  double value = 0;
  double worth = 0;                  // Σ u·limit
  std::vector<double> demandPrices;  // min(e, shortage cost), by demand
};

// Prices are by limit, and 0 where there is no limit.
Bound boundAt(const Model& model, std::span<const double> prices);

struct Accounts {
  double cost = 0;       // forced shortages cost nothing
  double gross = 0;      // the cost with every term made positive
  double shortfall = 0;  // forced shortages, at their shortfall weights
  bool fits = true;      // every route is open, every limit holds, and every demand is met or listed as short
  std::vector<double> used;  // by limit
};

// A shortage is forced when its demand has no shortage cost.
Accounts accountsOf(const Model& model, const Plan& plan);

// In the order of a Solution's plan.
Plan sortedByMarket(const Model& model, const Plan& plan);

// By product: 1 / its total demand, so that a shortfall does not depend on units.
std::vector<double> shortfallWeights(const Model& model);

// The conflict at these weights, if they prove one. The largest weight in it is 1.
std::optional<Conflict> conflictAt(const Model& model, std::span<const double> weights);

// Each gives nothing unless its proof holds. A plan may be in any order.
std::optional<Solution> proveOptimal(const Model& model, const Plan& plan, std::vector<double> prices);
// The weights are the optimal prices of the least-shortfall problem, whose optimum the plan must reach.
std::optional<Solution> proveInfeasible(const Model& model, const Plan& plan,
                                        std::span<const double> weights);

// Keeps the plan only if it is feasible, and gives a bound only if there are prices.
Solution stoppedAt(const Model& model, const std::optional<Plan>& plan,
                   std::optional<std::vector<double>> prices);

}  // namespace flowplan
