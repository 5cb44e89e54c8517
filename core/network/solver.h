// Solves a flow problem (graph.h) by the network simplex.
//
// Where the routes are few, all are arcs. Otherwise a few of each market's are, and after each solve a pass
// over the rest adds those that would save something. With many markets to a plant, a sample of them gives
// the plants' prices roughly first, and each market starts on its cheapest routes at those.
#pragma once

#include "core/model/model.h"
#include "core/model/monitor.h"
#include "core/model/solution.h"

namespace flowplan::network {

// The model must be isFlowProblem().
Solution solve(const Model& model, Monitor& monitor);

}  // namespace flowplan::network
