#include "core/proof/proof.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "core/proof/bound.h"

namespace flowplan {
namespace {

// Unless the quantities are whole, a conflict must clear its limits by this share, so that anyone's
// arithmetic confirms it. It is less than kRowTolerance, so every instance has a verdict.
constexpr double kConflictMargin = 1.5e-12;
// However large the costs, no flow may be dearer by more money than this and the rounding of its own cost.
// So whole costs are compared exactly.
constexpr double kLargestAllowance = 1e-6;
constexpr double kOwnCostRoundoff = 0x1p-51;
// Double-double arithmetic cannot see less than this share of the largest unit cost paid.
constexpr double kFinestShare = 1e-24;

// By how much one unit of any flow may be dearer than its cheapest way.
double allowanceFor(const Model& model, const Plan& plan, const Objective& objective) {
  double least = kInfinity;
  double largest = 0;
  for (const Flow& flow : plan) {
    const double cost = std::abs(objective.costOf(flow.demand, flow.route));
    if (cost > largest) largest = cost;
    if (cost > 0 && cost < least) least = cost;
  }
  for (Demand demand = 0; largest == 0 && demand < model.demandCount(); ++demand) {
    const auto note = [&](double cost) { least = cost != 0 ? std::min(least, std::abs(cost)) : least; };
    note(objective.costOf(demand, kShortage));
    model.forEachOpenRoute(demand,
                           [&](Route route, const Model::Place&) { note(objective.costOf(demand, route)); });
  }
  return std::min(kCostTolerance * least, kLargestAllowance) + kFinestShare * largest;
}

// Only minimums can send goods round a circle that no plant or stock leads to.
Unreached unreachedIn(const Model& model, const Plan& plan) {
  if (model.depots().empty() || !model.hasMinimums()) {
    return Unreached::kWorthless;
  }
  Valuation reach(model, std::vector<double>(model.limitCount()), Costs::kIgnored);
  reach.findPaths();
  const bool isStranded = std::any_of(plan.begin(), plan.end(), [&](const Flow& flow) {
    const int depot = flow.route >= 0 ? model.depotAtPlant(model.plantOf(flow.route)) : Model::kNoDepot;
    return depot != Model::kNoDepot && reach.wayInto(depot, model.productOf(flow.demand)) == kShortage;
  });
  return isStranded ? Unreached::kKeepPrices : Unreached::kWorthless;
}

// A plan and prices, under one objective.
class Certificate {
 public:
  Certificate(const Model& model, const Plan& plan, Prices prices, Objective objective)
      : model_(model),
        plan_(plan),
        objective_(std::move(objective)),
        allowance_(allowanceFor(model, plan, objective_)),
        bound_(model, std::move(prices), objective_, unreachedIn(model, plan)) {}

  Bound& bound() { return bound_; }

  bool isComplementary(const Accounts& accounts) {
    return bound_.exists() && bound_.needed().high < kInfinity && arePricedLimitsFull(accounts) &&
           areFlowsCheapest() && areDepotsServedCheapest();
  }

  bool meetsCost(const Accounts& accounts) const {
    const double demand = std::accumulate(model_.demands().begin(), model_.demands().end(), 0.0);
    const double tolerance = kCostTolerance * accounts.gross + allowance_ * demand;
    return std::abs(accounts.cost - bound_.value()) <= tolerance;
  }

 private:
  bool isAllowed(const DoubleDouble& value, const DoubleDouble& least, double ownCost) const {
    const DoubleDouble excess = value - least;
    return excess.value() + excess.error + bound_.pathError() <=
           allowance_ + kOwnCostRoundoff * std::abs(ownCost);
  }

  bool arePricedLimitsFull(const Accounts& accounts) {
    const std::vector<double>& prices = bound_.valuation().prices().high;
    for (Limit limit = 0; limit < model_.limitCount(); ++limit) {
      if (prices[limit] == 0) continue;
      const double amount = model_.limits()[limit];
      if (amount - accounts.used[limit] > accounts.toleranceFor(std::abs(amount))) return false;
    }
    return true;
  }

  bool areFlowsCheapest() {
    model_.preload(plan_);
    return std::all_of(plan_.begin(), plan_.end(), [&](const Flow& flow) {
      const double cost = objective_.costOf(flow.demand, flow.route);
      if (flow.route == kShortage) return isAllowed({cost}, bound_.priceOf(flow.demand), cost);
      const ExactChoice& way = bound_.wayTo(flow.demand);
      if (!way.exists()) return false;
      const bool isInflow = model_.depotOf(flow.demand) != Model::kNoDepot;
      const DoubleDouble value = flow.route == way.route && !isInflow
                                     ? way.value
                                     : bound_.valuation().valueOf(flow.demand, flow.route);
      return isAllowed(value, isInflow ? way.value : bound_.priceOf(flow.demand), cost);
    });
  }

  // What a depot keeps for its own demand is a flow that plans leave implied.
  bool areDepotsServedCheapest() {
    if (model_.depots().empty()) return true;
    std::vector<double> kept(model_.demands().begin(), model_.demands().end());
    for (const Flow& flow : plan_) kept[flow.demand] -= flow.route == kShortage ? flow.quantity : 0;
    for (Demand demand = 0; demand < model_.demandCount(); ++demand) {
      if (model_.depotOf(demand) == Model::kNoDepot || kept[demand] <= 0) continue;
      const ExactChoice& way = bound_.wayTo(demand);
      if (!way.exists() || !isAllowed(way.value, bound_.priceOf(demand), 0)) return false;
    }
    return true;
  }

  const Model& model_;
  const Plan& plan_;
  Objective objective_;
  double allowance_;
  Bound bound_;
};

Solution blankSolution(const Model& model, Status status) {
  if (!model.candidates().empty())
    throw std::logic_error("the sites of a model must be chosen before it is proved");
  Solution solution;
  solution.status = status;
  if (status == Status::kOptimal) return solution;
  solution.used.resize(model.limitCount());
  solution.prices.resize(model.limitCount());
  return solution;
}

void setPlan(Solution& solution, const Model& model, const Plan& plan, Accounts accounts) {
  solution.plan = sortedByMarket(model, plan);
  solution.cost = accounts.cost;
  solution.used = std::move(accounts.used);
}

void setPrices(Solution& solution, Bound& bound) {
  solution.demandPrices = bound.demandPrices();
  solution.lowerBound = std::min(bound.value(), solution.cost.value_or(kInfinity));
  solution.prices = std::move(bound.valuation()).takePrices().high;
}

std::optional<Conflict> conflictOf(const Model& model, std::vector<double> weights,
                                   const Objective& objective) {
  const Bound bound(model, weights, objective);
  const double size = std::abs(bound.needed().value()) + std::abs(bound.available().value());
  const double margin = model.hasWholeQuantities() || size == kInfinity ? 0 : kConflictMargin * size / 2;
  if (!(bound.value() > margin)) return std::nullopt;
  Conflict conflict{std::move(weights), {}, bound.needed().value(), bound.available().value()};
  for (Demand demand = 0; demand < model.demandCount(); ++demand) {
    if (model.demands()[demand] > 0 && bound.priceOf(demand).value() != 0) conflict.demands.push_back(demand);
  }
  return conflict;
}

}  // namespace

std::vector<double> withLighterMinimums(const Model& model, std::vector<double> weights) {
  for (const LimitKind kind : {LimitKind::kResourceMinimum, LimitKind::kLaneMinimum}) {
    for (Limit limit = model.firstOf(kind); limit < model.endOf(kind); ++limit) weights[limit] *= 1 - 1e-14;
  }
  return weights;
}

double boundAt(const Model& model, Prices prices) {
  const Objective objective(model);
  return Bound(model, std::move(prices), objective).value();
}

std::optional<Conflict> conflictAt(const Model& model, std::span<const double> weights,
                                   double shortfallPrice) {
  std::vector<double> scaled(weights.begin(), weights.end());
  std::fill_n(scaled.begin() + model.firstOf(LimitKind::kBalance), model.countOf(LimitKind::kBalance), 0);
  const double largest = *std::max_element(scaled.begin(), scaled.end());
  for (double& weight : scaled) weight = weight != 0 ? weight / largest : 0;
  const Objective objective(model, Costs::kIgnored, shortfallPrice);
  std::optional<Conflict> conflict = conflictOf(model, scaled, objective);
  if (conflict || model.depots().empty()) return conflict;
  return conflictOf(model, withLighterMinimums(model, std::move(scaled)), objective);
}

std::optional<Solution> proveOptimal(const Model& model, const Plan& plan, Prices prices) {
  Accounts accounts = accountsOf(model, plan);
  if (!accounts.fits || accounts.shortfall > 0) return std::nullopt;
  Certificate certificate(model, plan, std::move(prices), Objective(model));
  if (!certificate.isComplementary(accounts) || !certificate.meetsCost(accounts)) return std::nullopt;

  Solution solution = blankSolution(model, Status::kOptimal);
  setPlan(solution, model, plan, std::move(accounts));
  setPrices(solution, certificate.bound());
  return solution;
}

std::optional<Solution> proveInfeasible(const Model& model, const Plan& plan,
                                        const InfeasibilityProof& proof) {
  Accounts accounts = accountsOf(model, plan);
  if (!accounts.fits ||
      !Certificate(model, plan, proof.weights, Objective(model, Costs::kIgnored, 1))
           .isComplementary(accounts) ||
      !Certificate(model, plan, proof.prices, Objective(model, Costs::kCounted, proof.penalty))
           .isComplementary(accounts)) {
    return std::nullopt;
  }
  Solution solution = blankSolution(model, Status::kInfeasible);
  solution.conflict = conflictAt(model, proof.weights.high);
  if (!solution.conflict) return std::nullopt;
  setPlan(solution, model, plan, std::move(accounts));
  return solution;
}

std::optional<Solution> proveNoPlan(const Model& model, std::span<const double> weights) {
  Solution solution = blankSolution(model, Status::kInfeasible);
  solution.conflict = conflictAt(model, weights, 0);
  if (!solution.conflict) return std::nullopt;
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
    const Objective objective(model);
    Bound bound(model, std::move(*prices), objective);
    if (std::isfinite(bound.value())) setPrices(solution, bound);
  }
  return solution;
}

}  // namespace flowplan
