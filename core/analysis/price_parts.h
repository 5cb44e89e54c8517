// What makes up a delivered price: the costs of one unit on a route, and the rents on the limits that it
// uses.
#pragma once

#include <span>
#include <vector>

#include "core/model/model.h"
#include "core/model/solution.h"

namespace flowplan::analysis {

struct PriceParts {
  int route = kShortage;
  double production = 0;
  double delivery = 0;
  double resourceRent = 0;
  double fleetRent = 0;
  double shortage = 0;
};

// Prices are by limit.
PriceParts partsOf(const Model& model, std::span<const double> prices, int demand, int route);

// By demand. Its largest flow sets a demand's price, or its cheapest route if it is 0.
std::vector<PriceParts> priceParts(const Model& model, const Solution& optimum);

}  // namespace flowplan::analysis
