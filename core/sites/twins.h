// Candidates that differ in nothing but their fixed costs, such as five like lines at one place. Any of them
// can stand in for another, so the search opens them cheapest first and leaves out every other order.
#pragma once

#include <vector>

#include "core/sites/problem.h"

namespace flowplan::sites {

class Twins {
 public:
  // It looks only among plants that are no depots, and only where no lane has a bound.
  explicit Twins(const Problem& problem);

  // Opens the twins before an open one, and closes those after a closed one. False if they are out of order.
  bool propagate(States& states) const;

 private:
  std::vector<std::vector<int>> families_;  // of two or more, each in its order
};

}  // namespace flowplan::sites
