// The default method. It looks for the same prices as the paper's, by whichever simplex method suits the
// model:
//
//   network/solver.h   one product and no fleet limit
//   fast/key_routes.h  anything else; fast/lanes.h brings lanes into it
//
// Each ends in simplex/finish.h, which makes the answer exact and has it proved.
#pragma once

#include <optional>

#include "core/model/model.h"
#include "core/model/monitor.h"
#include "core/model/solution.h"
#include "core/simplex/start.h"

namespace flowplan::fast {

struct KeyVertex;
struct Problem;

class Solver {
 public:
  // Starts from the last solve's basis, so each call must be given a model of the same sizes.
  // A model with candidate sites is for sites/search.h.
  Solution solve(const Model& model, Monitor& monitor);

 private:
  KeyVertex searchByKeys(Problem& problem, Monitor& monitor);

  std::optional<simplex::Start> warmStart_;
  size_t nearTies_ = 0;
};

}  // namespace flowplan::fast
