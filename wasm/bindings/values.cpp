#include "wasm/bindings/values.h"

#include <exception>
#include <new>
#include <vector>

#include "core/analysis/sensitivity.h"
#include "wasm/bindings/limits.h"

namespace flowplan::bindings {
namespace {

template <class Number>
val copyOf(std::span<const Number> numbers) {
  const val view(emscripten::typed_memory_view(numbers.size(), numbers.data()));
  return view.call<val>("slice");
}

val failureOf(const char* kind, const std::exception& error) {
  val failure = val::object();
  failure.set("kind", val(kind));
  failure.set("problem", val(error.what()));
  return failure;
}

val routeToJs(const Members& route) {
  val result = val::object();
  result.set("plant", route.plant);
  result.set("market", route.market);
  result.set("transport", route.transport);
  result.set("product", route.product);
  return result;
}

val solutionToJs(const Model& model, const Solution& solution) {
  val result = val::object();
  result.set("status", static_cast<int>(solution.status));
  result.set("plan", toJs(solution.plan));
  result.set("cost", toJs(solution.cost));
  result.set("used", toJs(paperPart(model, solution.used)));
  result.set("prices", toJs(paperPart(model, solution.prices)));
  if (!model.hasOnlyPaperLimits()) {
    const auto isReported = [&](Limit limit) { return analysis::isReported(model, solution, limit); };
    result.set("bounds", usesToJs(model, boundsWhere(model, isReported), solution.used, solution.prices));
  }
  result.set("demandPrices", toJs(solution.demandPrices));
  result.set("lowerBound", toJs(solution.lowerBound));
  if (solution.conflict) result.set("conflict", toJs(model, *solution.conflict));
  if (!model.candidates().empty()) {
    result.set("openSites", toJs(solution.openSites));
    result.set("gap", toJs(solution.gap));
  }
  return result;
}

}  // namespace

val toJs(std::span<const double> numbers) { return copyOf(numbers); }
val toJs(std::span<const int> numbers) { return copyOf(numbers); }
val toJs(std::optional<double> number) { return number ? val(*number) : val::null(); }

val toJs(const Plan& plan) {
  return Records(plan)
      .with("demand", &Flow::demand)
      .with("route", &Flow::route)
      .with("quantity", &Flow::quantity)
      .done();
}

val toJs(const Model& model, const Conflict& conflict) {
  const std::vector<int> weighted =
      boundsWhere(model, [&](Limit limit) { return conflict.weights[limit] > 0; });
  val bounds = keysToJs(model, weighted);
  bounds.set("weight", statedAt(model, weighted, conflict.weights));
  val result = val::object();
  result.set("weights", toJs(paperPart(model, conflict.weights)));
  result.set("bounds", bounds);
  result.set("demands", toJs(conflict.demands));
  result.set("needed", conflict.needed);
  result.set("available", conflict.available);
  return result;
}

val toJs(const Model& model, const Solution& solution, Monitor& monitor) {
  val result = solutionToJs(model, solution);
  result.set("isUnprovable", solution.status == Status::kStopped && !monitor.shouldStop());
  return result;
}

Monitor monitorFrom(const val& options, const Model& model) {
  const auto seconds = options["seconds"].as<double>();
  const val onProgress = options["onProgress"];
  if (onProgress.isUndefined()) return Monitor(seconds);
  return Monitor(seconds, [listener = onProgress, &model](const Progress& progress) mutable {
    const val better = progress.better != nullptr ? solutionToJs(model, *progress.better) : val::undefined();
    return listener(progress.round, toJs(progress.lowerBound), toJs(progress.cost), better).as<bool>();
  });
}

val guarded(const std::function<val()>& action) {
  val failure = val::undefined();
  try {
    return action();
  } catch (const InputError& error) {
    failure = failureOf("input", error);
    if (error.table) failure.set("table", static_cast<int>(*error.table));
    if (error.cell) failure.set("cell", static_cast<double>(*error.cell));
    if (error.route) failure.set("route", routeToJs(*error.route));
  } catch (const std::bad_alloc& error) {
    failure = failureOf("memory", error);
  } catch (const std::exception& error) {
    failure = failureOf("internal", error);
  }
  val outcome = val::object();
  outcome.set("failure", failure);
  return outcome;
}

}  // namespace flowplan::bindings
