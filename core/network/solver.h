// Solves a flow problem (graph.h) by the network simplex, on the routes that matter (lister.h).
#pragma once

#include "core/model/model.h"
#include "core/model/monitor.h"
#include "core/model/solution.h"

namespace flowplan::network {

// The model must be isFlowProblem().
Solution solve(const Model& model, Monitor& monitor);

}  // namespace flowplan::network
