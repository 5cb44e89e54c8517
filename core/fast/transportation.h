// A plain transportation problem with many plants is quicker by the network simplex, whose basis is a tree.
#pragma once

#include <optional>

#include "core/fast/vertex.h"
#include "core/model/model.h"
#include "core/model/monitor.h"
#include "core/model/solution.h"

namespace flowplan::fast {

// One product, one transport with no fleet limit, and one resource, of which every unit takes 1.
bool isPlainTransportation(const Model& model);

// Gives nothing if it was stopped or its proof failed.
std::optional<Solution> solveAsNetwork(const Model& model, Monitor& monitor);

// An optimal basis for such a solution: its plan, made up to a spanning tree with routes that tie.
WarmStart spanningBasis(const Model& model, const Solution& optimum);

}  // namespace flowplan::fast
