// Makes a conflict small and plain: few limits, and equal weights where those prove as much.
//
// The weights that a method ends with stand on every limit that binds the best partial plan, and most of
// those are not at fault. Every conflict tried here is proved afresh by conflictAt().
#pragma once

#include <functional>

#include "core/model/model.h"
#include "core/model/solution.h"

namespace flowplan::analysis {

// Solves the model afresh, by the method that found the conflict.
struct Resolver {
  std::function<Solution(const Model&)> solve;
  int mostRoutes;  // summed over all its solves
};

// Unless the effort runs out first, the demands can be met once any one limit of the result is lifted
// along with those outside it.
Conflict reduceConflict(const Model& model, const Solution& infeasible, const Resolver& resolver);

}  // namespace flowplan::analysis
