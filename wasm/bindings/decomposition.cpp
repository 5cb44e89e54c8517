// The paper's method and its trace.
#include <emscripten/bind.h>

#include <utility>
#include <vector>

#include "core/decomposition/dantzig_wolfe.h"
#include "wasm/bindings/limits.h"
#include "wasm/bindings/sites.h"

namespace flowplan::bindings {
namespace {

using namespace decomposition;

template <class Item, class Convert>
val listOf(const std::vector<Item>& items, Convert convert) {
  val list = val::array();
  for (const Item& item : items) list.call<void>("push", convert(item));
  return list;
}

// The rows that a trace speaks of.
struct TracedRows {
  const Model& model;
  const std::vector<int>& bounds;

  val toJs(std::span<const double> byRow) const {
    val result = val::object();
    result.set("limits", bindings::toJs(paperPart(model, byRow)));
    if (!bounds.empty()) result.set("bounds", statedAt(model, bounds, byRow));
    result.set("shortfall", byRow.back());
    return result;
  }
};

val proposalToJs(const TracedRows& rows, const Proposal& proposal) {
  val result = val::object();
  result.set("cost", proposal.cost);
  result.set("use", rows.toJs(proposal.use));
  result.set("overloads", toJs(paperPart(rows.model, proposal.overloads)));
  result.set("isCircle", proposal.isCircle);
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

val roundToJs(const TracedRows& rows, const Round& round) {
  val result = val::object();
  result.set("figures", figuresToJs(round));
  result.set("masterPrices", rows.toJs(round.masterPrices));
  result.set("prices", rows.toJs(round.prices));
  if (round.proposal) result.set("proposal", proposalToJs(rows, *round.proposal));
  result.set("mix", Records(round.mix)
                        .with("round", [](const Weight& share) { return share.origin.round; })
                        .with("innerRound", [](const Weight& share) { return share.origin.innerRound; })
                        .with("weight", &Weight::weight)
                        .with("cost", &Weight::cost)
                        .done());
  result.set("mixUse", rows.toJs(round.mixUse));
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

val outerRoundToJs(const TracedRows& rows, const OuterRound& round) {
  val result = roundToJs(rows, round);
  result.set("inner", listOf(round.inner, [&](const Round& inner) { return roundToJs(rows, inner); }));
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

val finishToJs(const Finish& finish) {
  val result = val::object();
  if (finish.mix) result.set("mix", toJs(*finish.mix));
  result.set("mixCost", finish.mixCost);
  result.set("moved", finish.moved);
  result.set("saved", finish.saved);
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
  if (!trace.bounds.empty()) result.set("bounds", keysToJs(model, trace.bounds));
  const TracedRows rows{model, trace.bounds};
  result.set("rounds",
             listOf(trace.rounds, [&](const OuterRound& round) { return outerRoundToJs(rows, round); }));
  if (trace.finish) result.set("finish", finishToJs(*trace.finish));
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
    val trace = val::undefined();
    val result = solveInto(workspace, monitorOptions, [&](const Model& model, Monitor& monitor) {
      Result solved = solve(model, settings, monitor);
      if (settings.trace) trace = traceToJs(model, solved.trace);
      return std::move(solved.solution);
    });
    result.set("trace", trace);
    return result;
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(decomposition) { emscripten::function("solveByDecomposition", &solveByDecomposition); }

}  // namespace flowplan::bindings
