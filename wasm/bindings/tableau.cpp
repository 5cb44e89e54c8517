// The tableau method and its working.
#include <emscripten/bind.h>

#include <utility>
#include <vector>

#include "core/tableau/solver.h"
#include "wasm/bindings/values.h"
#include "wasm/bindings/workspace.h"

namespace flowplan::bindings {
namespace {

using tableau::Amount;

// A working is small, or has few numbers for its size, so it crosses as plain values.
val plain(double number) { return val(number); }

val plain(const Amount& amount) {
  val result = val::object();
  result.set("m", amount.m);
  result.set("rest", amount.rest);
  return result;
}

val plain(const std::optional<Amount>& amount) { return amount ? plain(*amount) : val::null(); }

val plain(const tableau::Entry& entry) {
  val result = val::object();
  result.set("cell", entry.cell);
  result.set("quantity", entry.quantity);
  return result;
}

template <class Item>
val plain(const std::vector<Item>& items);

val plain(const tableau::Fill& fill) {
  val result = plain(fill.entry);
  result.set("crossedOut", fill.crossedOut);
  result.set("ties", plain(fill.ties));
  result.set("left", plain(fill.left));
  result.set("penalties", plain(fill.penalties));
  return result;
}

val plain(const tableau::Basis& basis) {
  val result = val::object();
  result.set("entries", plain(basis.entries));
  result.set("potentials", plain(basis.potentials));
  result.set("reducedCosts", plain(basis.reducedCosts));
  return result;
}

val plain(const tableau::Pivot& pivot) {
  val result = val::object();
  result.set("loop", plain(pivot.loop));
  result.set("leaving", pivot.leaving);
  result.set("quantity", pivot.quantity);
  result.set("cost", plain(pivot.cost));
  result.set("byBland", pivot.byBland);
  result.set("enteringTies", plain(pivot.enteringTies));
  result.set("leavingTies", plain(pivot.leavingTies));
  return result;
}

template <class Item>
val plain(const std::vector<Item>& items) {
  val list = val::array();
  for (const Item& item : items) list.call<void>("push", plain(item));
  return list;
}

val plain(const tableau::Working& working) {
  val result = val::object();
  result.set("rows", static_cast<double>(working.rows));
  result.set("totals", plain(working.totals));
  result.set("costs", plain(working.costs));
  result.set("fills", plain(working.fills));
  result.set("startCost", plain(working.startCost));
  result.set("pivots", plain(working.pivots));
  result.set("bases", plain(working.bases));
  return result;
}

val solveByTableau(Workspace& workspace, const val& monitorOptions, int start, const val& choices) {
  return guarded([&] {
    const tableau::Settings settings{static_cast<tableau::StartRule>(start),
                                     emscripten::vecFromJSArray<int>(choices)};
    Monitor monitor = monitorFrom(monitorOptions, workspace.model());
    tableau::Result solved = tableau::solve(workspace.model(), settings, monitor);
    val result = toJs(workspace.model(), workspace.solution.emplace(std::move(solved.solution)), monitor);
    result.set("working", plain(solved.working));
    return result;
  });
}

val tableauObstacle(Workspace& workspace) {
  return guarded([&] {
    const auto obstacle = tableau::obstacleIn(workspace.model());
    return obstacle ? val(obstacle->c_str()) : val::null();
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(tableau) {
  emscripten::function("solveByTableau", &solveByTableau);
  emscripten::function("tableauObstacle", &tableauObstacle);
}

}  // namespace flowplan::bindings
