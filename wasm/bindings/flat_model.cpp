// The model as a linear program, for writing it out.
#include <emscripten/bind.h>

#include <vector>

#include "wasm/bindings/limits.h"
#include "wasm/bindings/workspace.h"

namespace flowplan::bindings {
namespace {

struct Variable {
  Demand demand;
  Route route;
  double cost;
  int usesEnd;
};

struct Use {
  int row;
  double amount;
};

val flatten(Workspace& workspace, size_t mostVariables) {
  return guarded([&] {
    const Model& model = workspace.model();
    size_t count = 0;
    for (Demand demand = 0; demand < model.demandCount(); ++demand) {
      model.forEachOpenRoute(demand, [&](Route /*route*/, const Model::Place& /*place*/) { ++count; });
    }
    if (count > mostVariables) return val(static_cast<double>(count));

    std::vector<int> rows;
    std::vector<int> rowOf(model.limitCount(), -1);
    for (Limit limit = 0; limit < model.limitCount(); ++limit) {
      if (model.limits()[limit] == kInfinity) continue;
      rowOf[limit] = static_cast<int>(rows.size());
      rows.push_back(limit);
    }
    std::vector<Variable> variables;
    std::vector<Use> uses;
    const auto add = [&](Demand demand, Route route) {
      const double cost = model.cost(demand, route);
      if (cost == kInfinity) return;
      model.forEachUse(demand, route, [&](Limit limit, double amount) {
        if (amount != 0 && rowOf[limit] >= 0) uses.push_back({rowOf[limit], asStated(model, limit, amount)});
      });
      variables.push_back({demand, route, cost, static_cast<int>(uses.size())});
    };
    for (Demand demand = 0; demand < model.demandCount(); ++demand) {
      model.forEachOpenRoute(demand, [&](Route route, const Model::Place& /*place*/) { add(demand, route); });
      add(demand, kShortage);
      add(demand, kStock);
    }
    val result = val::object();
    result.set("limits", keysToJs(model, rows));
    result.set("variables", Records(variables)
                                .with("demand", &Variable::demand)
                                .with("route", &Variable::route)
                                .with("cost", &Variable::cost)
                                .with("usesEnd", &Variable::usesEnd)
                                .done());
    result.set("uses", Records(uses).with("limit", &Use::row).with("amount", &Use::amount).done());
    result.set("demands", toJs(model.demands()));
    result.set("fixedCosts", toJs(model.fixedCosts()));
    result.set("mostFlow", model.mostFlow());
    return result;
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(flat_model) { emscripten::function("flatten", &flatten); }

}  // namespace flowplan::bindings
