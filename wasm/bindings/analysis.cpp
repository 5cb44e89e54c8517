// What can be asked about a model and its last solution.
#include <emscripten/bind.h>

#include <stdexcept>
#include <utility>
#include <vector>

#include "core/analysis/conflict.h"
#include "core/analysis/curve.h"
#include "core/analysis/sensitivity.h"
#include "core/analysis/trial.h"
#include "core/decomposition/dantzig_wolfe.h"
#include "wasm/bindings/values.h"
#include "wasm/bindings/workspace.h"

namespace flowplan::bindings {
namespace {

using namespace analysis;

// Enough to solve a classroom instance again without each of its limits.
constexpr int kRoutesInFastResolves = 20'000;
constexpr int kRoutesInDecomposedResolves = 4'000;

void append(std::vector<double>& numbers, const Margin& margin) {
  numbers.insert(numbers.end(), {margin.range.from, margin.range.to, margin.oneMore, margin.oneLess});
}

void append(std::vector<double>& numbers, const PriceParts& parts) {
  numbers.insert(numbers.end(), {static_cast<double>(parts.route), parts.production, parts.delivery,
                                 parts.resourceRent, parts.fleetRent, parts.shortage});
}

void append(std::vector<double>& numbers, const RouteCost& route) {
  numbers.insert(numbers.end(), {static_cast<double>(route.demand), static_cast<double>(route.route),
                                 route.cost, route.reducedCost, route.range.from, route.range.to});
}

void append(std::vector<double>& numbers, const SiteThreshold& site) {
  numbers.insert(numbers.end(), {static_cast<double>(site.limit), site.cheaperBy, site.cheaperByShare});
}

template <class Record>
val packed(const std::vector<Record>& records) {
  std::vector<double> numbers;
  for (const Record& record : records) append(numbers, record);
  return toJs(numbers);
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
    const Conflict& conflict = lastSolution(workspace, Status::kInfeasible).conflict.value();
    const Resolver resolver = byDecomposition ? Resolver{resolveByDecomposition, kRoutesInDecomposedResolves}
                                              : Resolver{resolveFast, kRoutesInFastResolves};
    return toJs(reduceConflict(workspace.model(), conflict, resolver));
  });
}

val sensitivity(Workspace& workspace) {
  return guarded([&] {
    const Sensitivity report =
        sensitivityOf(workspace.model(), lastSolution(workspace, Status::kOptimal), workspace.solver);
    val result = val::object();
    result.set("uniquePlan", report.uniquePlan);
    result.set("uniquePrices", report.uniquePrices);
    result.set("widestRanges", report.widestRanges);
    result.set("limits", packed(report.limits));
    result.set("demands", packed(report.demands));
    result.set("parts", packed(report.parts));
    result.set("usedRoutes", packed(report.usedRoutes));
    result.set("unusedRoutes", packed(report.unusedRoutes));
    result.set("unusedRoutesLeftOut", static_cast<double>(report.unusedRoutesLeftOut));
    result.set("sites", packed(report.sites));
    return result;
  });
}

val routeCost(Workspace& workspace, int demand, int route) {
  return guarded([&] {
    if (!workspace.solution || workspace.solution->status == Status::kStopped) {
      Monitor monitor;
      workspace.solution = workspace.solver.solve(workspace.model(), monitor);
    }
    const Solution& solution = *workspace.solution;
    if (solution.status != Status::kOptimal) return val::null();
    return packed<RouteCost>({routeCostOf(workspace.model(), solution, workspace.solver, demand, route)});
  });
}

val trial(Workspace& workspace, const val& given) {
  return guarded([&] {
    std::vector<double> prices(workspace.model().limitCount());
    val(emscripten::typed_memory_view(prices.size(), prices.data())).call<void>("set", given);
    const Trial outcome = tryPrices(workspace.model(), prices);
    val result = val::object();
    result.set("plan", toJs(outcome.plan));
    result.set("used", toJs(outcome.used));
    result.set("cost", outcome.cost);
    result.set("bound", outcome.bound);
    return result;
  });
}

val curve(Workspace& workspace, bool isDemand, int index, double from, double to) {
  return guarded([&] {
    const Curve traced = costCurve(workspace.model(), workspace.solver, {isDemand, index}, from, to);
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
