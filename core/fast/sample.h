// Prices hardly depend on any one demand, so a weighted sample of the demands finds them roughly, and
// cheaply.
#pragma once

#include <vector>

#include "core/fast/problem.h"

namespace flowplan::fast {

struct WeightedDemand {
  int demand;
  double mass;
};

// By rising demand.
using Sample = std::vector<WeightedDemand>;

// Every positive demand.
Sample allDemands(const Problem& problem);

// About `count` of them, weighted to stand for all. A smaller sample lies within a larger one.
Sample thinned(const Problem& problem, const Sample& all, size_t count);

}  // namespace flowplan::fast
