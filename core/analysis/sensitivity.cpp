#include "core/analysis/sensitivity.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "core/analysis/parametric.h"
#include "core/pricing/pricer.h"

namespace flowplan::analysis {
namespace {

constexpr size_t kMostUnusedRoutes = 1000;
// For the pivots of each part of the report: some tens of milliseconds.
constexpr std::int64_t kEffort = 4'000'000;
// Two slopes are the same within this share. A proof pins a price down less closely than the cost.
constexpr double kSameSlope = 1e-7;
// A price that accounts for less than this share of the cost is compared as if it were that large.
constexpr double kSlightShare = 1e-5;
// What is left of a number after nearly all of it is taken away is rounding.
constexpr double kRounding = 1e-11;

// A warm solve always ends on a basis with its own prices, whatever a cold one starts from.
Solution solved(const Model& model, fast::Solver& solver) {
  Monitor monitor;
  if (!solver.warmStart()) solver.solve(model, monitor);
  Solution solution = solver.solve(model, monitor);
  if (solution.status != Status::kOptimal) throw std::runtime_error("no optimal basis was found for ranging");
  return solution;
}

double difference(double one, double other) {
  return std::abs(one - other) <= kRounding * std::abs(one) ? 0 : one - other;
}

bool isKnown(const Piece& piece) { return piece.slope && piece.length > 0; }

bool areSame(double one, double other, double scale) {
  return std::abs(one - other) <= kSameSlope * std::max({std::abs(one), std::abs(other), scale});
}

bool isSmooth(const Piece& below, const Piece& above, double scale) {
  return isKnown(below) && isKnown(above) && areSame(*below.slope, *above.slope, scale);
}

// A reported price or quantity holds along a piece only if it is that piece's slope.
Range rangeAround(double value, double reported, double scale, const Piece& below, const Piece& above) {
  const bool isOnlySlope = isSmooth(below, above, scale);
  const auto reach = [&](const Piece& piece) {
    return isKnown(piece) && (isOnlySlope || areSame(*piece.slope, reported, scale)) ? piece.length : 0;
  };
  return {difference(value, reach(below)), value + reach(above)};
}

size_t openRoutesOfPositiveDemands(const Model& model) {
  Pricer pricer(model);
  size_t count = 0;
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    if (model.demands()[demand] == 0) continue;
    pricer.evaluate(demand);
    for (const double value : pricer.values()) count += static_cast<size_t>(value < kInfinity);
  }
  return count;
}

class Reporter {
 public:
  Reporter(const Model& model, const Solution& optimum, fast::Solver& solver)
      : model_(model), optimum_(optimum), parametric_(model, solver, solved(model, solver)) {
    for (const Flow& flow : optimum.plan) used_.push_back({flow.demand, flow.route});
    std::sort(used_.begin(), used_.end());
  }

  Sensitivity report() && {
    for (const auto addPart : {&Reporter::addLimits, &Reporter::addDemands, &Reporter::addUsedRoutes,
                               &Reporter::addUnusedRoutes, &Reporter::addSites, &Reporter::addUniquePlan}) {
      parametric_.allow(kEffort);
      (this->*addPart)();
    }
    report_.parts = priceParts(model_, optimum_);
    return std::move(report_);
  }

  RouteCost anyRoute(int demand, int route) {
    parametric_.allow(kEffort);
    const auto flow = std::find_if(optimum_.plan.begin(), optimum_.plan.end(), [&](const Flow& other) {
      return other.demand == demand && other.route == route;
    });
    return routeCost(flow != optimum_.plan.end() ? *flow : Flow{demand, route, 0});
  }

 private:
  Piece noted(Piece piece) {
    report_.widestRanges &= !piece.isCut;
    return piece;
  }

  Margin marginOf(double value, double price, const Piece& below, const Piece& above) {
    const double scale = value > 0 ? kSlightShare * std::abs(*optimum_.cost) / value : 0;
    const auto worth = [&](const Piece& side) {
      if (!side.slope) return side.isCut ? price : kInfinity;
      return areSame(*side.slope, price, scale) ? price : *side.slope;
    };
    Margin margin{rangeAround(value, price, scale, below, above), worth(above), worth(below)};
    if (isSmooth(below, above, scale)) margin.oneLess = margin.oneMore;
    return margin;
  }

  // The demands' prices follow from those of the limits, so these alone decide whether prices are unique.
  void addLimits() {
    report_.limits.resize(model_.limitCount());
    for (int limit = 0; limit < model_.limitCount(); ++limit) {
      const double value = model_.limits()[limit];
      if (value == kInfinity) continue;
      const Piece below = noted(parametric_.alongLimit(limit, -1));
      const Piece above = noted(parametric_.alongLimit(limit, 1));
      const Margin& margin = report_.limits[limit] = marginOf(value, optimum_.prices[limit], below, above);
      report_.uniquePrices &= isKnown(below) && isKnown(above) && margin.oneLess == margin.oneMore;
    }
  }

  void addDemands() {
    for (int demand = 0; demand < model_.demandCount(); ++demand) {
      const Piece below = noted(parametric_.alongDemand(demand, -1));
      const Piece above = noted(parametric_.alongDemand(demand, 1));
      report_.demands.push_back(
          marginOf(model_.demands()[demand], optimum_.demandPrices[demand], below, above));
    }
  }

  RouteCost routeCost(const Flow& flow) {
    const auto [demand, route, quantity] = flow;
    const double cost = model_.cost(demand, route);
    if (cost == kInfinity) return {demand, route, cost, cost, {}};
    const PriceParts parts = partsOf(model_, optimum_.prices, demand, route);
    const double excess =
        difference(cost + parts.resourceRent + parts.fleetRent, optimum_.demandPrices[demand]);
    RouteCost result{demand, route, cost, quantity > 0 ? 0 : std::max(0.0, excess), {}};
    if (model_.demands()[demand] == 0) return result;

    const Piece below = noted(parametric_.alongRouteCost(demand, route, -1));
    const Piece above = quantity > 0 ? noted(parametric_.alongRouteCost(demand, route, 1))
                                     : Piece{.slope = 0, .length = kInfinity};
    result.range = rangeAround(cost, quantity, model_.demands()[demand], below, above);
    return result;
  }

  void addUsedRoutes() {
    for (const Flow& flow : optimum_.plan) report_.usedRoutes.push_back(routeCost(flow));
  }

  void addUnusedRoutes() {
    std::vector<RouteCost>& unused = report_.unusedRoutes;
    std::vector<Flow> nearest;
    parametric_.forEachRouteByNearness([&](int demand, int route) {
      const bool isUsed = std::binary_search(used_.begin(), used_.end(), fast::Option{demand, route});
      if (!isUsed && route != kShortage) nearest.push_back({demand, route, 0});
      return nearest.size() < kMostUnusedRoutes;
    });
    for (const Flow& flow : nearest) unused.push_back(routeCost(flow));
    std::stable_sort(unused.begin(), unused.end(), [](const RouteCost& one, const RouteCost& other) {
      return one.cost - one.range.from < other.cost - other.range.from;
    });
    const auto flows = std::count_if(used_.begin(), used_.end(),
                                     [](const fast::Option& option) { return option.route != kShortage; });
    report_.unusedRoutesLeftOut = openRoutesOfPositiveDemands(model_) - flows - unused.size();
  }

  // How many times these rebates, by limit, must be given before something is built on one of them.
  double thresholdFor(std::vector<double> rebates) {
    for (double& rebate : rebates) rebate = -rebate;
    const Piece piece = noted(parametric_.alongTolls(rebates));
    return *piece.slope < 0 ? 0 : piece.length;
  }

  void addSites() {
    for (int plant = 0; plant < model_.sizes().plants; ++plant) {
      std::vector<int> unbuilt;
      for (int resource = 0; resource < model_.sizes().resources; ++resource) {
        const int limit = model_.resourceLimitOf(plant, resource);
        if (model_.buildCosts()[limit] != 0 && optimum_.used[limit] == 0) unbuilt.push_back(limit);
      }
      if (unbuilt.empty()) continue;
      std::vector<double> together(model_.limitCount());
      for (const int limit : unbuilt) together[limit] = std::abs(model_.buildCosts()[limit]);
      const double share = thresholdFor(together);
      for (const int limit : unbuilt) {
        std::vector<double> alone(model_.limitCount());
        alone[limit] = 1;
        const double by = unbuilt.size() == 1 ? share * together[limit] : thresholdFor(alone);
        report_.sites.push_back({limit, by, share});
      }
    }
  }

  void addUniquePlan() { report_.uniquePlan = parametric_.hasUniquePlan(); }

  const Model& model_;
  const Solution& optimum_;
  Parametric parametric_;
  std::vector<fast::Option> used_;  // sorted
  Sensitivity report_;
};

}  // namespace

Sensitivity sensitivityOf(const Model& model, const Solution& optimum, fast::Solver solver) {
  return Reporter(model, optimum, solver).report();
}

RouteCost routeCostOf(const Model& model, const Solution& optimum, fast::Solver solver, int demand,
                      int route) {
  return Reporter(model, optimum, solver).anyRoute(demand, route);
}

}  // namespace flowplan::analysis
