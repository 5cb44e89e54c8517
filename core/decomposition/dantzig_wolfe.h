// Verkhovskii's algorithm: Dantzig–Wolfe decomposition of (1)–(4), twice over.
//
//   outer master (7), (8)        prices the resources      column_generation.h, master.h
//   criterion problem I (10)     is either (12)–(15)       transportation.h
//     inner master (18), (19)    or prices the fleets      column_generation.h, master.h
//     criterion problem II (22)  is in closed form         closed_form.h, cheapest_paths.h
//
// The outer master also prices lanes, minimums and stocks.
#pragma once

#include <optional>

#include "core/decomposition/recorder.h"
#include "core/decomposition/trace.h"
#include "core/model/model.h"
#include "core/model/monitor.h"
#include "core/model/solution.h"

namespace flowplan::decomposition {

struct Settings {
  bool dropLimits = true;      // simplification 1
  bool transportation = true;  // simplification 2
  // With these two off, prices and proposals follow the paper's rules. A master still keeps its earlier
  // plans.
  bool smoothing = true;
  bool reuseColumns = true;
  std::optional<TraceBudget> trace;  // without it the trace has counts, but no rounds
};

struct Result {
  Solution solution;
  Trace trace;
};

// Throws an InputError if the master's plans could not fit in memory.
Result solve(const Model& model, const Settings& settings, Monitor& monitor);

}  // namespace flowplan::decomposition
