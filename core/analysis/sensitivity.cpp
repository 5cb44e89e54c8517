#include "core/analysis/sensitivity.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/analysis/parametric.h"
#include "core/pricing/pricer.h"

namespace flowplan::analysis {
namespace {

constexpr size_t kMostUnusedRoutes = 1000;
// For the pivots of each part of the report: some tens of milliseconds.
constexpr long kEffort = 10'000'000;
// Two slopes are the same within this share. A proof pins a price down less closely than the cost.
constexpr double kSameSlope = 1e-7;
// A price that accounts for less than this share of the cost is compared as if it were that large.
constexpr double kSlightShare = 1e-5;
// What is left of a number after nearly all of it is taken away is rounding.
constexpr double kCancellation = 1e-11;

double difference(double one, double other) {
  return std::abs(one - other) <= kCancellation * std::abs(one) ? 0 : one - other;
}

bool isKnown(const Piece& piece) { return piece.slope && piece.length > 0; }

// The price at a depot that nothing reaches is infinite, and no slope is the same as that.
bool areSame(double one, double other, double scale) {
  const double apart = std::abs(one - other);
  return apart < kInfinity && apart <= kSameSlope * std::max({std::abs(one), std::abs(other), scale});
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

bool mayCarry(const Model& model, Demand demand) {
  return model.demands()[demand] > 0 || model.depotOf(demand) != Model::kNoDepot;
}

size_t countRoutesThatMayCarry(const Model& model) {
  Pricer pricer(model);
  size_t count = 0;
  for (Demand demand = 0; demand < model.demandCount(); ++demand) {
    if (!mayCarry(model, demand)) continue;
    pricer.evaluate(demand);
    for (const double value : pricer.values()) count += static_cast<size_t>(value < kInfinity);
  }
  return count;
}

// The same piece of a minimum as the user states it, which cannot fall below 0.
Piece asStated(Piece piece, double most) {
  if (piece.slope) piece.slope = 0 - *piece.slope;
  piece.length = std::min(piece.length, most);
  return piece;
}

class Reporter {
 public:
  Reporter(const Model& model, const Solution& optimum, const std::vector<Option>& wanted = {})
      : model_(model), optimum_(optimum), parametric_(model, optimum, wanted) {
    for (const Flow& flow : optimum.plan) used_.push_back({flow.demand, flow.route});
    std::sort(used_.begin(), used_.end());
  }

  Sensitivity report() && {
    for (const auto addPart : {&Reporter::addLimits, &Reporter::addDemands, &Reporter::addUsedRoutes,
                               &Reporter::addUnusedRoutes, &Reporter::addSites, &Reporter::addUniquePlan}) {
      parametric_.allow(kEffort);
      (this->*addPart)();
    }
    report_.parts = deliveredPrices(model_, optimum_);
    return std::move(report_);
  }

  RouteCost anyRoute(Demand demand, Route route) {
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

  Margin marginOf(int index, double value, double price, const Piece& below, const Piece& above) {
    const double scale = value > 0 ? kSlightShare * std::abs(*optimum_.cost) / value : 0;
    const auto worth = [&](const Piece& side) {
      if (!side.slope) return side.isCut ? price : kInfinity;
      return areSame(*side.slope, price, scale) ? price : *side.slope;
    };
    Margin margin{index, rangeAround(value, price, scale, below, above), worth(above), worth(below)};
    if (isSmooth(below, above, scale)) margin.oneLess = margin.oneMore;
    return margin;
  }

  // The demands' prices follow from those of the limits, so these alone decide whether prices are unique.
  void addLimits() {
    for (Limit limit = 0; limit < model_.limitCount(); ++limit) {
      if (!isReported(model_, optimum_, limit)) continue;
      const double value = model_.statedValue(limit);
      const double sign = isMinimum(model_.kindOf(limit)) ? -1 : 1;
      Piece below = noted(parametric_.alongLimit(limit, -sign));
      Piece above = noted(parametric_.alongLimit(limit, sign));
      if (sign < 0) {
        below = asStated(below, value);
        above = asStated(above, kInfinity);
      }
      const Margin& margin = report_.limits.emplace_back(
          marginOf(limit, value, sign * optimum_.prices[limit] + 0, below, above));
      report_.uniquePrices &= isKnown(below) && isKnown(above) && margin.oneLess == margin.oneMore;
    }
  }

  void addDemands() {
    for (Demand demand = 0; demand < model_.demandCount(); ++demand) {
      const Piece below = noted(parametric_.alongDemand(demand, -1));
      const Piece above = noted(parametric_.alongDemand(demand, 1));
      report_.demands.push_back(
          marginOf(demand, model_.demands()[demand], optimum_.demandPrices[demand], below, above));
    }
  }

  RouteCost routeCost(const Flow& flow) {
    const auto [demand, route, quantity] = flow;
    const double cost = model_.cost(demand, route);
    if (cost == kInfinity) return {demand, route, cost, cost, {}};
    double value = cost;
    model_.forEachUse(demand, route,
                      [&](Limit limit, double amount) { value += optimum_.prices[limit] * amount; });
    const double excess = value < kInfinity ? difference(value, optimum_.demandPrices[demand]) : kInfinity;
    RouteCost result{demand, route, cost, quantity > 0 ? 0 : std::max(0.0, excess), {}};
    if (!mayCarry(model_, demand)) return result;

    const Piece below = noted(parametric_.alongRouteCost({demand, route}, -1));
    const Piece above = quantity > 0 ? noted(parametric_.alongRouteCost({demand, route}, 1))
                                     : Piece{.slope = 0, .length = kInfinity};
    result.range = rangeAround(cost, quantity, std::max(quantity, model_.demands()[demand]), below, above);
    return result;
  }

  void addUsedRoutes() {
    for (const Flow& flow : optimum_.plan) {
      if (flow.route != kStock) report_.usedRoutes.push_back(routeCost(flow));
    }
  }

  void addUnusedRoutes() {
    std::vector<RouteCost>& unused = report_.unusedRoutes;
    for (const Option option : parametric_.nearestRoutes()) {
      if (unused.size() == kMostUnusedRoutes) break;
      // Nothing reaches some depots, and so no cost would bring their routes into use.
      const int depot = model_.depotAtPlant(model_.plantOf(option.route));
      const bool isCutOff =
          depot != Model::kNoDepot &&
          optimum_.prices[model_.balanceOf(depot, model_.productOf(option.demand))] == kInfinity;
      if (!isCutOff && !std::binary_search(used_.begin(), used_.end(), option))
        unused.push_back(routeCost({option.demand, option.route, 0}));
    }
    std::stable_sort(unused.begin(), unused.end(), [](const RouteCost& one, const RouteCost& other) {
      return one.cost - one.range.from < other.cost - other.range.from;
    });
    const auto flows =
        std::count_if(used_.begin(), used_.end(), [](const Option& option) { return option.route >= 0; });
    report_.unusedRoutesLeftOut = countRoutesThatMayCarry(model_) - flows - unused.size();
  }

  // How many times these tolls, which are negative, must be charged before something is built on one of them.
  double thresholdFor(std::span<const Entry> tolls) {
    const Piece piece = noted(parametric_.alongTolls(tolls));
    return piece.slope < 0 ? 0 : piece.length;
  }

  void addSites() {
    for (int plant = 0; plant < model_.sizes().plants; ++plant) {
      std::vector<Entry> unbuilt;
      for (int resource = 0; resource < model_.sizes().resources; ++resource) {
        const Limit limit = model_.resourceLimitOf(plant, resource);
        const double cost = model_.buildCosts()[limit];
        if (cost != 0 && optimum_.used[limit] == 0) unbuilt.push_back({limit, -std::abs(cost)});
      }
      if (unbuilt.empty()) continue;
      const double share = thresholdFor(unbuilt);
      for (const auto [limit, toll] : unbuilt) {
        const Entry alone{limit, -1};
        report_.sites.push_back(
            {limit, unbuilt.size() == 1 ? share * -toll : thresholdFor({&alone, 1}), share});
      }
    }
  }

  void addUniquePlan() { report_.uniquePlan = parametric_.hasUniquePlan(); }

  const Model& model_;
  const Solution& optimum_;
  Parametric parametric_;
  std::vector<Option> used_;  // sorted
  Sensitivity report_;
};

}  // namespace

Sensitivity sensitivityOf(const Model& model, const Solution& optimum) {
  return Reporter(model, optimum).report();
}

RouteCost routeCostOf(const Model& model, const Solution& optimum, Option option) {
  const bool isOpen = model.cost(option.demand, option.route) < kInfinity;
  return Reporter(model, optimum, isOpen ? std::vector{option} : std::vector<Option>())
      .anyRoute(option.demand, option.route);
}

}  // namespace flowplan::analysis
