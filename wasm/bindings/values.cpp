#include "wasm/bindings/values.h"

#include <exception>
#include <new>
#include <vector>

#include "core/model/instance.h"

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

}  // namespace

val toJs(std::span<const double> numbers) { return copyOf(numbers); }
val toJs(std::span<const int> numbers) { return copyOf(numbers); }
val toJs(std::optional<double> number) { return number ? val(*number) : val::null(); }

val toJs(const Plan& plan) {
  std::vector<int> demands(plan.size());
  std::vector<int> routes(plan.size());
  std::vector<double> quantities(plan.size());
  for (size_t at = 0; at < plan.size(); ++at) {
    demands[at] = plan[at].demand;
    routes[at] = plan[at].route;
    quantities[at] = plan[at].quantity;
  }
  val result = val::object();
  result.set("demands", toJs(demands));
  result.set("routes", toJs(routes));
  result.set("quantities", toJs(quantities));
  return result;
}

val toJs(const Conflict& conflict) {
  val result = val::object();
  result.set("weights", toJs(conflict.weights));
  result.set("demands", toJs(conflict.demands));
  result.set("needed", conflict.needed);
  result.set("available", conflict.available);
  return result;
}

val toJs(const Solution& solution, Monitor& monitor) {
  val result = val::object();
  result.set("status", static_cast<int>(solution.status));
  result.set("isUnprovable", solution.status == Status::kStopped && !monitor.shouldStop());
  result.set("plan", toJs(solution.plan));
  result.set("cost", toJs(solution.cost));
  result.set("used", toJs(solution.used));
  result.set("prices", toJs(solution.prices));
  result.set("demandPrices", toJs(solution.demandPrices));
  result.set("lowerBound", toJs(solution.lowerBound));
  if (solution.conflict) result.set("conflict", toJs(*solution.conflict));
  return result;
}

Monitor monitorFrom(const val& options) {
  const auto seconds = options["seconds"].as<double>();
  const val onProgress = options["onProgress"];
  if (onProgress.isUndefined()) return Monitor(seconds);
  return Monitor(seconds, [listener = onProgress](const Progress& progress) mutable {
    return listener(progress.round, toJs(progress.lowerBound), toJs(progress.cost)).as<bool>();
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
