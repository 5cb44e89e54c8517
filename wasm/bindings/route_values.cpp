// What every route comes to at given prices, for showing why a demand takes the route that it does.
#include <emscripten/bind.h>

#include <vector>

#include "core/pricing/pricer.h"
#include "wasm/bindings/values.h"
#include "wasm/bindings/workspace.h"

namespace flowplan::bindings {
namespace {

val routeValues(Workspace& workspace, const val& prices, bool costsCounted) {
  return guarded([&] {
    const Model& model = workspace.model();
    std::vector<double> byLimit = emscripten::convertJSArrayToNumberVector<double>(prices);
    byLimit.resize(model.limitCount());
    Pricer pricer(model);
    pricer.setPrices(byLimit, costsCounted ? Costs::kCounted : Costs::kIgnored);
    std::vector<double> values;
    for (int demand = 0; demand < model.demandCount(); ++demand) {
      pricer.evaluate(demand);
      values.insert(values.end(), pricer.values().begin(), pricer.values().end());
    }
    return toJs(values);
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(route_values) { emscripten::function("routeValues", &routeValues); }

}  // namespace flowplan::bindings
