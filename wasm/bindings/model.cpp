// Building and changing the model.
#include <emscripten/bind.h>

#include <utility>
#include <vector>

#include "wasm/bindings/limits.h"
#include "wasm/bindings/workspace.h"

namespace flowplan::bindings {
namespace {

template <class Number>
std::vector<Number> numbersFrom(const val& list) {
  return emscripten::convertJSArrayToNumberVector<Number>(list);
}

// Gives a view of the values, for the caller to fill at once. A list has `cells`.
val addTable(Workspace& workspace, int id, const val& axes, size_t count, const val& cells) {
  return guarded([&] {
    Table& table = workspace.instance.tables.at(id).emplace();
    for (const int axis : numbersFrom<int>(axes)) table.by.push_back(static_cast<Axis>(axis));
    if (!cells.isUndefined()) {
      const std::vector<double> offsets = numbersFrom<double>(cells);
      table.cells.emplace(offsets.begin(), offsets.end());
    }
    // With a little to spare, so that the space it leaves can take the next layer of routes.
    table.values.reserve(count + count / 64);
    table.values.resize(count);
    return val(emscripten::typed_memory_view(count, table.values.data()));
  });
}

val setDepots(Workspace& workspace, const val& asPlants, const val& asMarkets) {
  return guarded([&] {
    const std::vector<int> markets = numbersFrom<int>(asMarkets);
    std::vector<Depot>& depots = workspace.instance.depots;
    for (const int plant : numbersFrom<int>(asPlants)) depots.push_back({plant, markets.at(depots.size())});
    return val::undefined();
  });
}

val addSiteRule(Workspace& workspace, const val& plants, int atLeast, int atMost) {
  return guarded([&] {
    workspace.instance.siteRules.push_back({numbersFrom<int>(plants), atLeast, atMost});
    return val::undefined();
  });
}

std::vector<Coordinates::Point> pointsFrom(const val& pairs) {
  const std::vector<double> numbers = numbersFrom<double>(pairs);
  std::vector<Coordinates::Point> points(numbers.size() / 2);
  for (size_t at = 0; at < points.size(); ++at) points[at] = {numbers[2 * at], numbers[2 * at + 1]};
  return points;
}

val setCoordinates(Workspace& workspace, const val& given) {
  return guarded([&] {
    workspace.instance.coordinates = {given["areOnSphere"].as<bool>(), given["scale"].as<double>(),
                                      pointsFrom(given["plants"]), pointsFrom(given["markets"])};
    return val::undefined();
  });
}

val build(Workspace& workspace, int plants, int markets, int transports, int products, int resources) {
  return guarded([&] {
    workspace.instance.sizes = {plants, markets, transports, products, resources};
    const Model& model = workspace.built.emplace(std::move(workspace.instance));
    val result = val::object();
    result.set("limits", toJs(paperPart(model, model.limits())));
    result.set("buildCosts", toJs(model.buildCosts()));
    return result;
  });
}

val setLimit(Workspace& workspace, const val& key, double value) {
  return guarded([&] {
    workspace.forget();
    workspace.model().setLimit(workspace.model().admit(keyFrom(key)), value);
    return val::undefined();
  });
}

val setDemand(Workspace& workspace, int demand, double value) {
  return guarded([&] {
    workspace.model().setDemand(demand, value);
    workspace.forget();
    return val::undefined();
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(model) {
  emscripten::class_<Workspace>("Workspace").constructor<>();
  emscripten::function("addTable", &addTable);
  emscripten::function("setDepots", &setDepots);
  emscripten::function("addSiteRule", &addSiteRule);
  emscripten::function("setCoordinates", &setCoordinates);
  emscripten::function("build", &build);
  emscripten::function("setLimit", &setLimit);
  emscripten::function("setDemand", &setDemand);
}

}  // namespace flowplan::bindings
