// The default method. It looks for the same prices as the paper's, by a dual simplex on the whole problem:
//
//   problem.h         scales and eases the model
//   newton.h          finds the prices roughly, on a smoothed bound and growing samples of the demands
//   search.h          finds an optimal vertex, by screening (screen.h) and pivoting (dual_simplex.h) in turn
//   conclusion.h      proves that vertex's plan and prices on the model itself
//   transportation.h  is a short cut for plain transportation problems
//
// If the proof fails, the easing is reduced and the search goes on from the same vertex.
#pragma once

#include <optional>
#include <vector>

#include "core/fast/vertex.h"
#include "core/model/model.h"
#include "core/model/monitor.h"
#include "core/model/solution.h"

namespace flowplan::fast {

struct Problem;

// The same basis in the problem's rows, without prices.
Vertex vertexOf(const Problem& problem, const WarmStart& start);

class Solver {
 public:
  // Starts from the last solve's basis, so each call must be given a model of the same sizes.
  Solution solve(const Model& model, Monitor& monitor);

  // The basis of the last solve that was optimal.
  const std::optional<WarmStart>& warmStart() const { return warmStart_; }

 private:
  std::optional<WarmStart> warmStart_;
};

}  // namespace flowplan::fast
