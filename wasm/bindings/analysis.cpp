// What can be asked about a model and its last solution.
#include <emscripten/bind.h>

#include <array>
#include <stdexcept>
#include <utility>
#include <vector>

#include "core/analysis/conflict.h"
#include "core/analysis/curve.h"
#include "core/analysis/sensitivity.h"
#include "core/analysis/trial.h"
#include "core/decomposition/dantzig_wolfe.h"
#include "core/sites/solver.h"
#include "wasm/bindings/limits.h"
#include "wasm/bindings/sites.h"

namespace flowplan::bindings {
namespace {

using namespace analysis;

// Enough to solve a classroom instance again without each of its limits.
constexpr int kRoutesInFastResolves = 20'000;
constexpr int kRoutesInDecomposedResolves = 4'000;

template <class Record>
Records<Record> withRanges(const std::vector<Record>& records) {
  return Records(records)
      .with("from", [](const Record& record) { return record.range.from; })
      .with("to", [](const Record& record) { return record.range.to; });
}

Records<Margin> marginsOf(const std::vector<Margin>& margins) {
  return withRanges(margins).with("oneMore", &Margin::oneMore).with("oneLess", &Margin::oneLess);
}

val partsToJs(const std::vector<DeliveredPrice>& prices, PriceParts DeliveredPrice::*which) {
  constexpr std::array<std::pair<const char*, double PriceParts::*>, 8> kParts{{
      {"production", &PriceParts::production},
      {"delivery", &PriceParts::delivery},
      {"revenue", &PriceParts::revenue},
      {"resourceRent", &PriceParts::resourceRent},
      {"fleetRent", &PriceParts::fleetRent},
      {"laneRent", &PriceParts::laneRent},
      {"stockRent", &PriceParts::stockRent},
      {"shortage", &PriceParts::shortage},
  }};
  Records parts(prices);
  for (const auto& part : kParts) {
    parts.with(part.first, [&](const DeliveredPrice& price) { return price.*which.*part.second; });
  }
  return parts.done();
}

val routeCostsToJs(const std::vector<RouteCost>& routes) {
  return withRanges(routes)
      .with("demand", &RouteCost::demand)
      .with("route", &RouteCost::route)
      .with("cost", &RouteCost::cost)
      .with("reducedCost", &RouteCost::reducedCost)
      .done();
}

Solution& lastSolution(Workspace& workspace, Status status) {
  if (!workspace.solution || workspace.solution->status != status) {
    throw std::logic_error("the last solution is not of the kind asked about");
  }
  return *workspace.solution;
}

Solution resolveFast(const Model& model) {
  Monitor monitor;
  return fast::Solver().solve(model, monitor);
}

Solution resolveByDecomposition(const Model& model) {
  Monitor monitor;
  return decomposition::solve(model, {}, monitor).solution;
}

val smallConflict(Workspace& workspace, bool byDecomposition) {
  return guarded([&] {
    const Solution& infeasible = lastSolution(workspace, Status::kInfeasible);
    const Resolver resolver = byDecomposition ? Resolver{resolveByDecomposition, kRoutesInDecomposedResolves}
                                              : Resolver{resolveFast, kRoutesInFastResolves};
    const Model& model = workspace.model();
    if (model.candidates().empty()) return toJs(model, reduceConflict(model, infeasible, resolver));
    const Model loosest = sites::withEverySite(model);
    const Solution withEverySite = resolver.solve(loosest);
    return toJs(loosest, withEverySite.conflict ? reduceConflict(loosest, withEverySite, resolver)
                                                : infeasible.conflict.value());
  });
}

val sensitivity(Workspace& workspace) {
  return guarded([&] {
    const Model& model = heldModel(workspace);
    const Sensitivity report = sensitivityOf(model, lastSolution(workspace, Status::kOptimal));
    std::vector<int> limits;
    for (const Margin& margin : report.limits) limits.push_back(margin.index);
    val result = val::object();
    result.set("uniquePlan", report.uniquePlan);
    result.set("uniquePrices", report.uniquePrices);
    result.set("widestRanges", report.widestRanges);
    result.set("limits", marginsOf(report.limits).nest("key", keysToJs(model, limits)["key"]).done());
    result.set("demands", marginsOf(report.demands).done());
    result.set("prices", Records(report.parts)
                             .with("route", &DeliveredPrice::route)
                             .with("before", &DeliveredPrice::before)
                             .nest("leg", partsToJs(report.parts, &DeliveredPrice::leg))
                             .nest("whole", partsToJs(report.parts, &DeliveredPrice::whole))
                             .done());
    result.set("usedRoutes", routeCostsToJs(report.usedRoutes));
    result.set("unusedRoutes", routeCostsToJs(report.unusedRoutes));
    result.set("unusedRoutesLeftOut", static_cast<double>(report.unusedRoutesLeftOut));
    result.set("sites", Records(report.sites)
                            .with("limit", &SiteThreshold::limit)
                            .with("cheaperBy", &SiteThreshold::cheaperBy)
                            .with("cheaperByShare", &SiteThreshold::cheaperByShare)
                            .done());
    return result;
  });
}

val routeCost(Workspace& workspace, int demand, int route) {
  return guarded([&] {
    const Model& model = heldModel(workspace);
    if (!workspace.solution || workspace.solution->status == Status::kStopped) {
      Monitor monitor;
      workspace.solution = workspace.solver.solve(model, monitor);
    }
    const Solution& solution = *workspace.solution;
    if (solution.status != Status::kOptimal) return val::null();
    return routeCostsToJs({routeCostOf(model, solution, {demand, route})});
  });
}

val trial(Workspace& workspace, const val& paperPrices, const val& boundPrices) {
  return guarded([&] {
    const Model& model = heldModel(workspace);
    const std::vector<double> prices = pricesFrom(model, paperPrices, boundPrices);
    const Trial outcome = tryPrices(model, prices);
    const Solution tried{.used = outcome.used, .prices = prices};
    const auto matters = [&](Limit limit) { return isReported(model, tried, limit); };
    val result = val::object();
    result.set("plan", toJs(outcome.plan));
    result.set("used", toJs(paperPart(model, outcome.used)));
    result.set("bounds", usesToJs(model, boundsWhere(model, matters), outcome.used, prices));
    result.set("cost", outcome.cost + heldFixedCost(workspace));
    result.set("bound", outcome.bound + heldFixedCost(workspace));
    return result;
  });
}

// `varied` is a demand's index or a limit's key.
val curve(Workspace& workspace, const val& varied, double from, double to) {
  return guarded([&] {
    Model model = heldModel(workspace);
    const Quantity quantity =
        varied.isNumber() ? Quantity{true, varied.as<int>()} : Quantity{false, model.admit(keyFrom(varied))};
    Curve traced = costCurve(std::move(model), workspace.solver, quantity, from, to);
    for (double& cost : traced.costs) cost += heldFixedCost(workspace);
    val result = val::object();
    result.set("values", toJs(traced.values));
    result.set("costs", toJs(traced.costs));
    result.set("edge", toJs(traced.edge));
    result.set("complete", traced.complete);
    return result;
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(analysis) {
  emscripten::function("smallConflict", &smallConflict);
  emscripten::function("sensitivity", &sensitivity);
  emscripten::function("routeCost", &routeCost);
  emscripten::function("tryPrices", &trial);
  emscripten::function("costCurve", &curve);
}

}  // namespace flowplan::bindings
