// What every route comes to at given prices, for showing why a demand takes the route that it does.
#include <emscripten/bind.h>

#include <vector>

#include "core/model/validation.h"
#include "core/pricing/valuation.h"
#include "wasm/bindings/limits.h"
#include "wasm/bindings/sites.h"

namespace flowplan::bindings {
namespace {

// By demand and route, with infinity for a closed one. Calls startOn(demand) before its valueOf(place).
template <class StartOn, class ValueOf>
val byRoute(const Model& model, StartOn startOn, ValueOf valueOf) {
  const auto width = static_cast<size_t>(model.routesPerDemand());
  validateCellCount(static_cast<double>(width) * model.demandCount());
  std::vector<double> values(width * model.demandCount(), kInfinity);
  for (Demand demand = 0; demand < model.demandCount(); ++demand) {
    startOn(demand);
    model.forEachOpenRoute(demand, [&](Route route, const Model::Place& place) {
      values[demand * width + route] = valueOf(place);
    });
  }
  return toJs(values);
}

val routeCosts(Workspace& workspace) {
  return guarded([&] {
    const Model& model = workspace.model();
    return byRoute(
        model, [](Demand /*demand*/) {}, [&](const Model::Place& place) { return model.cost(place); });
  });
}

val routeValues(Workspace& workspace, const val& prices, const val& boundPrices, bool costsCounted) {
  return guarded([&] {
    const Model& model = heldModel(workspace);
    Valuation valuation(model, pricesFrom(model, prices, boundPrices),
                        costsCounted ? Costs::kCounted : Costs::kIgnored);
    if (valuation.findPaths()) return val::null();
    Pricer& pricer = valuation.pricer();
    return byRoute(
        model, [&](Demand demand) { pricer.evaluate(demand); },
        [&](const Model::Place& place) { return pricer.values()[model.slotOf(place)]; });
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(route_values) {
  emscripten::function("routeCosts", &routeCosts);
  emscripten::function("routeValues", &routeValues);
}

}  // namespace flowplan::bindings
