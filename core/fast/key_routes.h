// The search for a model with resources and fleets alone, in which each demand has a key route (vertex.h):
//
//   problem.h  scales and eases the model
//   newton.h   finds the prices roughly, on a smoothed bound and growing samples of the demands
//   search.h   finds an optimal vertex, by screening (screen.h) and pivoting (dual_simplex.h) in turn
#pragma once

#include <optional>

#include "core/fast/problem.h"
#include "core/model/monitor.h"
#include "core/simplex/finish.h"

namespace flowplan::fast {

struct KeySearch {
  simplex::Approach approach;
  std::optional<std::vector<double>> bestPrices;  // by limit: those with the best bound on the model itself
};

// `nearTies` is how many routes the first start could not decide, so that a later shortlist has room for
// them. Raises the problem's penalty if it proves too low.
KeySearch searchByKeys(Problem& problem, const std::optional<simplex::Start>& warmStart, size_t& nearTies,
                       Monitor& monitor);

}  // namespace flowplan::fast
