// Turns the core's values and errors into JavaScript values. Bulk numbers cross as typed arrays.
#pragma once

#include <emscripten/val.h>

#include <functional>
#include <optional>
#include <span>

#include "core/model/model.h"
#include "core/model/monitor.h"
#include "core/model/solution.h"

namespace flowplan::bindings {

using emscripten::val;

// Copies, which outlive the core's memory.
val toJs(std::span<const double> numbers);
val toJs(std::span<const int> numbers);

val toJs(std::optional<double> number);
val toJs(const Plan& plan);
val toJs(const Model& model, const Conflict& conflict);
// With `isUnprovable` if the solve stopped of itself.
val toJs(const Model& model, const Solution& solution, Monitor& monitor);

// From { seconds, onProgress?(round, lowerBound, cost, solution?): boolean }.
Monitor monitorFrom(const val& options, const Model& model);

// Gives the value, or { failure }. An exception that crossed into JavaScript would leak its memory and stack.
val guarded(const std::function<val()>& action);

}  // namespace flowplan::bindings
