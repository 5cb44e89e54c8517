#include "wasm/bindings/sites.h"

#include <emscripten/bind.h>

#include <utility>
#include <vector>

#include "core/sites/solver.h"

namespace flowplan::bindings {
namespace {

void hold(Workspace& workspace, std::vector<int> open) {
  workspace.held = {workspace.model().withSites(open), std::move(open)};
}

// Where no choice has any plan, questions are about them all. A search that stopped too soon chose nothing.
void keep(Workspace& workspace, Solution solution) {
  workspace.forget();
  if (solution.cost) {
    hold(workspace, solution.openSites);
  } else if (solution.status == Status::kInfeasible) {
    hold(workspace, {workspace.model().candidates().begin(), workspace.model().candidates().end()});
  }
  workspace.solution = std::move(solution);
}

val holdSites(Workspace& workspace, const val& open) {
  return guarded([&] {
    workspace.forget();
    hold(workspace, emscripten::convertJSArrayToNumberVector<int>(open));
    return val::undefined();
  });
}

}  // namespace

val solveInto(Workspace& workspace, const val& options, const Method& method) {
  const Model& model = workspace.model();
  Monitor monitor = monitorFrom(options, model);
  if (model.candidates().empty()) {
    workspace.solution = method ? method(model, monitor) : workspace.solver.solve(model, monitor);
    return toJs(model, *workspace.solution, monitor);
  }
  sites::Settings settings{.method = method};
  if (!options["gap"].isUndefined()) settings.gap = options["gap"].as<double>();
  sites::Result found = sites::solve(model, settings, monitor);
  val result = toJs(model, found.solution, monitor);
  result.set("nodes", found.nodes);
  keep(workspace, std::move(found.solution));
  return result;
}

const Model& heldModel(Workspace& workspace) {
  const Model& model = workspace.model();
  if (model.candidates().empty()) return model;
  if (!workspace.held) {
    Monitor monitor;
    keep(workspace, sites::solve(model, {}, monitor).solution);
  }
  if (!workspace.held) throw std::runtime_error("no choice of sites could be proved");
  return workspace.held->model;
}

double heldFixedCost(Workspace& workspace) {
  return workspace.held ? sites::fixedCostOf(workspace.model(), workspace.held->open) : 0;
}

EMSCRIPTEN_BINDINGS(sites) { emscripten::function("holdSites", &holdSites); }

}  // namespace flowplan::bindings
