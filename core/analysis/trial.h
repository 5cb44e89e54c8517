// What given prices lead to when every demand takes its cheapest route: criterion problem II, (22) and (23).
#pragma once

#include <span>
#include <vector>

#include "core/model/model.h"
#include "core/model/solution.h"

namespace flowplan::analysis {

struct Trial {
  Plan plan;                 // by market and product; it meets the demands and ignores the limits
  std::vector<double> used;  // by limit
  double cost = 0;           // without the prices
  double bound =
      0;  // infinite when a demand has no way; −∞ when a circle of depots pays, which is then the plan
};

// Prices are by limit: zero or more, and 0 where there is no limit.
Trial tryPrices(const Model& model, std::span<const double> prices);

}  // namespace flowplan::analysis
