// The paper's method and its trace.
#include <emscripten/bind.h>

#include <utility>
#include <vector>

#include "core/decomposition/dantzig_wolfe.h"
#include "wasm/bindings/values.h"
#include "wasm/bindings/workspace.h"

namespace flowplan::bindings {
namespace {

using namespace decomposition;

template <class Item, class Convert>
val listOf(const std::vector<Item>& items, Convert convert) {
  val list = val::array();
  for (const Item& item : items) list.call<void>("push", convert(item));
  return list;
}

val proposalToJs(const Proposal& proposal) {
  val result = val::object();
  result.set("cost", proposal.cost);
  result.set("use", toJs(proposal.use));
  result.set("overloads", toJs(proposal.overloads));
  if (proposal.plan) result.set("plan", toJs(*proposal.plan));
  return result;
}

val figuresToJs(const RoundFigures& figures) {
  val result = val::object();
  result.set("number", figures.number);
  result.set("phase", static_cast<int>(figures.phase));
  result.set("costsCounted", figures.costsCounted);
  result.set("smoothing", figures.smoothing);
  result.set("threshold", figures.threshold);
  result.set("value", toJs(figures.value));
  result.set("reducedCost", toJs(figures.reducedCost));
  result.set("accepted", figures.accepted);
  result.set("limitsWorth", figures.limitsWorth);
  result.set("bound", toJs(figures.bound));
  result.set("bestBound", toJs(figures.bestBound));
  result.set("artificial", figures.artificial);
  result.set("masterCost", toJs(figures.masterCost));
  return result;
}

val roundToJs(const Round& round) {
  std::vector<double> mix;
  for (const auto [origin, weight, cost] : round.mix) {
    mix.insert(mix.end(),
               {static_cast<double>(origin.round), static_cast<double>(origin.innerRound), weight, cost});
  }
  val result = val::object();
  result.set("figures", figuresToJs(round));
  result.set("masterPrices", toJs(round.masterPrices));
  result.set("prices", toJs(round.prices));
  if (round.proposal) result.set("proposal", proposalToJs(*round.proposal));
  result.set("mix", toJs(mix));
  result.set("mixUse", toJs(round.mixUse));
  return result;
}

val tableToJs(const TransportationTable& table) {
  Plan shipments;
  for (const auto [transport, demand, quantity] : table.shipments) {
    shipments.push_back({demand, transport, quantity});
  }
  val result = val::object();
  result.set("capacities", toJs(table.capacities));
  result.set("capacityPrices", toJs(table.capacityPrices));
  result.set("values", toJs(table.values));
  result.set("plants", toJs(table.plants));
  result.set("shipments", toJs(shipments));
  return result;
}

val outerRoundToJs(const OuterRound& round) {
  val result = roundToJs(round);
  result.set("inner", listOf(round.inner, roundToJs));
  result.set("innerCount", round.innerCount);
  result.set("reusedColumns", round.reusedColumns);
  if (round.table) result.set("table", tableToJs(*round.table));
  result.set("networkPivots", round.networkPivots);
  return result;
}

val limitTestToJs(const LimitTest& test) {
  val result = val::object();
  result.set("limit", test.limit);
  result.set("mostUse", test.mostUse);
  result.set("inessential", test.isInessential);
  return result;
}

val traceToJs(const Model& model, const Trace& trace) {
  val counts = val::object();
  counts.set("rounds", trace.counts.rounds);
  counts.set("innerRounds", trace.counts.innerRounds);
  counts.set("masterRows", trace.counts.masterRows);
  counts.set("masterPivots", trace.counts.masterPivots);
  counts.set("innerPivots", trace.counts.innerPivots);
  counts.set("networkPivots", trace.counts.networkPivots);
  val omitted = val::object();
  omitted.set("rounds", trace.omitted.rounds);
  omitted.set("innerRounds", trace.omitted.innerRounds);
  omitted.set("plans", trace.omitted.plans);
  omitted.set("tables", trace.omitted.tables);

  val result = val::object();
  result.set("commonUnit", trace.hasCommonUnit);
  result.set("usesTransportation", trace.usesTransportation);
  result.set("demands", toJs(model.demands()));
  result.set("limitTests", listOf(trace.limitTests, limitTestToJs));
  result.set("droppedLimits", toJs(trace.droppedLimits));
  result.set("rounds", listOf(trace.rounds, outerRoundToJs));
  result.set("counts", counts);
  result.set("omitted", omitted);
  return result;
}

Settings settingsFrom(const val& switches) {
  Settings settings;
  const auto read = [&](const char* name, bool& setting) {
    if (!switches[name].isUndefined()) setting = switches[name].as<bool>();
  };
  read("dropLimits", settings.dropLimits);
  read("transportation", settings.transportation);
  read("smoothing", settings.smoothing);
  read("reuseColumns", settings.reuseColumns);
  if (switches["trace"].isTrue()) settings.trace.emplace();
  return settings;
}

val solveByDecomposition(Workspace& workspace, const val& monitorOptions, const val& switches) {
  return guarded([&] {
    const Settings settings = settingsFrom(switches);
    Monitor monitor = monitorFrom(monitorOptions);
    Result solved = solve(workspace.model(), settings, monitor);
    val result = toJs(workspace.solution.emplace(std::move(solved.solution)), monitor);
    if (settings.trace) result.set("trace", traceToJs(workspace.model(), solved.trace));
    return result;
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(decomposition) { emscripten::function("solveByDecomposition", &solveByDecomposition); }

}  // namespace flowplan::bindings
