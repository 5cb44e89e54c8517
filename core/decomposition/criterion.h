// A criterion problem finds the plan of least value at given prices, among those that meet its own
// constraints.
#pragma once

#include <vector>

#include "core/decomposition/column.h"

namespace flowplan::decomposition {

// With kCircle no plan is of least value, because going round a circle of depots pays.
enum class Outcome { kSolved, kCircle, kInfeasible, kStopped };

struct Answer {
  Outcome outcome = Outcome::kStopped;
  Column column{};   // when solved, or the circle
  double value = 0;  // when solved: no plan is worth less
  // By row: the prices given, and with them those of the problem's own limits that prove the value.
  // Otherwise they are the best so far, or empty.
  std::vector<double> prices{};
};

class Criterion {
 public:
  virtual ~Criterion() = default;

  // The prices are 0 on the problem's own limits.
  virtual Answer solve(const RoundPrices& prices) = 0;
};

}  // namespace flowplan::decomposition
