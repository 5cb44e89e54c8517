#include "core/proof/proof.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/pricing/pricer.h"
#include "core/proof/sum.h"

namespace flowplan {
namespace {

// A conflict must clear its limits by this share, so that anyone's arithmetic confirms it.
constexpr double kConflictMargin = 1e-11;

// Infinite if a price is negative, or stands on a limit that is not there.
double worthOf(const Model& model, std::span<const double> prices) {
  Sum worth;
  for (int limit = 0; limit < model.limitCount(); ++limit) {
    if (prices[limit] != 0) worth += prices[limit] > 0 ? prices[limit] * model.limits()[limit] : kInfinity;
  }
  return worth.value();
}

bool mustBeMet(const Model& model, int demand) {
  return model.demands()[demand] > 0 && model.shortageCosts()[demand] == kInfinity;
}

// By demand: the least weighted use of one unit, or 0 where the demand need not be met.
std::vector<double> leastUses(const Model& model, std::span<const double> weights) {
  Pricer pricer(model);
  pricer.setPrices(weights, Costs::kIgnored);
  std::vector<double> least(model.demandCount());
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    if (mustBeMet(model, demand)) least[demand] = pricer.evaluate(demand);
  }
  return least;
}

bool meets(const Bound& bound, const Accounts& accounts) {
  const double allowedGap = kProofTolerance * accounts.gross + kProofRounding * bound.worth;
  return std::isfinite(bound.value) && std::abs(accounts.cost - bound.value) <= allowedGap;
}

// A higher price on a limit of 0 cannot lower the bound, and a hair more cures a tie that rounded badly.
bool raisePricesOfNothing(const Model& model, std::span<double> prices) {
  constexpr double kHair = 1e-12;
  bool raised = false;
  for (int limit = 0; limit < model.limitCount(); ++limit) {
    if (model.limits()[limit] > 0 || prices[limit] == 0) continue;
    prices[limit] *= 1 + kHair;
    raised = true;
  }
  return raised;
}

Solution blankSolution(const Model& model, Status status) {
  Solution solution;
  solution.status = status;
  solution.used.resize(model.limitCount());
  solution.prices.resize(model.limitCount());
  return solution;
}

void setPlan(Solution& solution, const Model& model, const Plan& plan, Accounts accounts) {
  solution.plan = sortedByMarket(model, plan);
  solution.cost = accounts.cost;
  solution.used = std::move(accounts.used);
}

void setPrices(Solution& solution, std::vector<double> prices, Bound bound) {
  solution.prices = std::move(prices);
  solution.demandPrices = std::move(bound.demandPrices);
  solution.lowerBound = std::min(bound.value, solution.cost.value_or(kInfinity));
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

Bound boundAt(const Model& model, std::span<const double> prices) {
  Pricer pricer(model);
  pricer.setPrices(prices);
  Bound bound{.worth = worthOf(model, prices), .demandPrices = std::vector<double>(model.demandCount())};
  Sum total;
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    bound.demandPrices[demand] = std::min(pricer.evaluate(demand), model.shortageCosts()[demand]);
    if (model.demands()[demand] > 0) total += model.demands()[demand] * bound.demandPrices[demand];
  }
  total += -bound.worth;
  bound.value = total.value();
  return bound;
}

std::vector<double> shortfallWeights(const Model& model) {
  std::vector<double> weights(model.sizes().products);
  for (int product = 0; product < model.sizes().products; ++product) {
    const auto demands = model.demands().subspan(model.demandOf(0, product), model.sizes().markets);
    const double total = std::accumulate(demands.begin(), demands.end(), 0.0);
    weights[product] = total > 0 ? 1 / total : 1;
  }
  return weights;
}

Accounts accountsOf(const Model& model, const Plan& plan) {
  Accounts accounts{.used = std::vector<double>(model.limitCount())};
  const std::vector<double> weights = shortfallWeights(model);
  std::vector<double> served(model.demandCount());
  Sum cost;
  for (const Flow& flow : plan) {
    const double unitCost = model.cost(flow.demand, flow.route);
    if (unitCost < kInfinity) {
      cost += flow.quantity * unitCost;
      accounts.gross += std::abs(flow.quantity * unitCost);
    } else {
      accounts.shortfall += flow.quantity * weights[model.productOf(flow.demand)];
    }
    accounts.fits &= flow.quantity > 0 && (unitCost < kInfinity || flow.route == kShortage);
    served[flow.demand] += flow.quantity;
    model.forEachUse(flow.demand, flow.route,
                     [&](int limit, double amount) { accounts.used[limit] += flow.quantity * amount; });
  }
  accounts.cost = cost.value();
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    const double wanted = model.demands()[demand];
    accounts.fits &= std::abs(served[demand] - wanted) <= kProofTolerance * wanted;
  }
  for (int limit = 0; limit < model.limitCount(); ++limit) {
    accounts.fits &= accounts.used[limit] <= (1 + kProofTolerance) * model.limits()[limit];
  }
  return accounts;
}

std::optional<Conflict> conflictAt(const Model& model, std::span<const double> weights) {
  Conflict conflict;
  conflict.weights.assign(weights.begin(), weights.end());
  const double largest = *std::max_element(weights.begin(), weights.end());
  if (largest > 0) {
    for (double& weight : conflict.weights) weight /= largest;
  }
  const std::vector<double> least = leastUses(model, conflict.weights);
  Sum needed;
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    if (least[demand] <= 0) continue;
    conflict.demands.push_back(demand);
    needed += model.demands()[demand] * least[demand];
  }
  conflict.needed = needed.value();
  conflict.available = worthOf(model, conflict.weights);
  if (conflict.needed > (1 + kConflictMargin) * conflict.available) return conflict;
  return std::nullopt;
}

std::optional<Solution> proveOptimal(const Model& model, const Plan& plan, std::vector<double> prices) {
  Accounts accounts = accountsOf(model, plan);
  if (!accounts.fits || accounts.shortfall > 0) return std::nullopt;
  Bound bound = boundAt(model, prices);
  if (!meets(bound, accounts)) {
    if (!raisePricesOfNothing(model, prices)) return std::nullopt;
    bound = boundAt(model, prices);
    if (!meets(bound, accounts)) return std::nullopt;
  }

  Solution solution = blankSolution(model, Status::kOptimal);
  setPlan(solution, model, plan, std::move(accounts));
  setPrices(solution, std::move(prices), std::move(bound));
  return solution;
}

std::optional<Solution> proveInfeasible(const Model& model, const Plan& plan,
                                        std::span<const double> weights) {
  Accounts accounts = accountsOf(model, plan);
  const double worth = worthOf(model, weights);
  if (!accounts.fits || !std::isfinite(worth)) return std::nullopt;

  const std::vector<double> least = leastUses(model, weights);
  const std::vector<double> ceilings = shortfallWeights(model);
  Sum leastShortfall;
  leastShortfall += -worth;
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    leastShortfall += model.demands()[demand] * std::min(least[demand], ceilings[model.productOf(demand)]);
  }
  // Each limit may be off by its tolerance, which moves the shortfall by that share of their worth.
  const double allowedGap = kProofTolerance * (accounts.shortfall + worth);
  if (std::abs(accounts.shortfall - leastShortfall.value()) > allowedGap) return std::nullopt;

  Solution solution = blankSolution(model, Status::kInfeasible);
  solution.conflict = conflictAt(model, weights);
  if (!solution.conflict) return std::nullopt;
  setPlan(solution, model, plan, std::move(accounts));
  return solution;
}

Solution stoppedAt(const Model& model, const std::optional<Plan>& plan,
                   std::optional<std::vector<double>> prices) {
  Solution solution = blankSolution(model, Status::kStopped);
  if (plan) {
    Accounts accounts = accountsOf(model, *plan);
    if (accounts.fits && accounts.shortfall == 0) setPlan(solution, model, *plan, std::move(accounts));
  }
  if (prices) {
    Bound bound = boundAt(model, *prices);
    if (std::isfinite(bound.value)) setPrices(solution, std::move(*prices), std::move(bound));
  }
  return solution;
}

}  // namespace flowplan
