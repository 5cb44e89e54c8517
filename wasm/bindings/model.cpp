// Building, changing and reading the model.
#include <emscripten/bind.h>

#include <utility>
#include <vector>

#include "wasm/bindings/values.h"
#include "wasm/bindings/workspace.h"

namespace flowplan::bindings {
namespace {

// Gives a view for the caller to fill at once. `axes` holds 1 + each axis as an octal digit.
val addTable(Workspace& workspace, int id, int axes, size_t cells) {
  return guarded([&] {
    Table& table = workspace.instance.tables.at(id).emplace();
    for (int rest = axes; rest > 0; rest /= 8)
      table.by.insert(table.by.begin(), static_cast<Axis>(rest % 8 - 1));
    table.values.resize(cells);
    return val(emscripten::typed_memory_view(cells, table.values.data()));
  });
}

val build(Workspace& workspace, int plants, int markets, int transports, int products, int resources) {
  return guarded([&] {
    workspace.instance.sizes = {plants, markets, transports, products, resources};
    const Model& model = workspace.built.emplace(std::move(workspace.instance));
    val result = val::object();
    result.set("limits", toJs(model.limits()));
    result.set("buildCosts", toJs(model.buildCosts()));
    return result;
  });
}

template <void (Model::*kSetter)(int, double)>
val change(Workspace& workspace, int index, double value) {
  return guarded([&] {
    (workspace.model().*kSetter)(index, value);
    workspace.solution.reset();
    return val::undefined();
  });
}

val flatten(Workspace& workspace) {
  return guarded([&] {
    const Model& model = workspace.model();
    const auto byRoute = [&](auto valueOf) {
      std::vector<double> values;
      values.reserve(static_cast<size_t>(model.demandCount()) * model.routesPerDemand());
      for (int demand = 0; demand < model.demandCount(); ++demand) {
        for (int route = 0; route < model.routesPerDemand(); ++route)
          values.push_back(valueOf(demand, route));
      }
      return toJs(values);
    };
    const size_t uses = static_cast<size_t>(model.sizes().products) * model.resourceLimitCount();
    val result = val::object();
    result.set("cost", byRoute([&](int demand, int route) { return model.cost(demand, route); }));
    result.set("load", byRoute([&](int demand, int route) { return model.loads(demand)[route]; }));
    result.set("use", toJs(std::span(model.resourceUse(0, 0).data(), uses)));
    result.set("limit", toJs(model.limits()));
    result.set("demand", toJs(model.demands()));
    result.set("shortageCost", toJs(model.shortageCosts()));
    return result;
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(model) {
  emscripten::class_<Workspace>("Workspace").constructor<>();
  emscripten::function("addTable", &addTable);
  emscripten::function("build", &build);
  emscripten::function("setLimit", &change<&Model::setLimit>);
  emscripten::function("setDemand", &change<&Model::setDemand>);
  emscripten::function("flatten", &flatten);
}

}  // namespace flowplan::bindings
