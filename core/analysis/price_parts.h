// What makes up a delivered price: the costs of one unit on a route, and the rents on the limits that it
// uses. A route from a depot is the last leg of a path, and the price at that depot has parts of its own.
#pragma once

#include <span>
#include <vector>

#include "core/model/model.h"
#include "core/model/solution.h"

namespace flowplan::analysis {

struct PriceParts {
  double production = 0;
  double delivery = 0;
  double revenue = 0;  // zero or less
  double resourceRent = 0;
  double fleetRent = 0;
  double laneRent = 0;
  double stockRent = 0;
  double shortage = 0;

  void operator+=(const PriceParts& other);
};

struct DeliveredPrice {
  Route route = kShortage;  // the last leg
  int before = -1;          // the demand at the depot that it leaves, if it does
  PriceParts leg;
  PriceParts whole;
};

// By demand. Its largest flow sets a demand's price, or its cheapest way if nothing arrives.
std::vector<DeliveredPrice> deliveredPrices(const Model& model, const Solution& optimum);

}  // namespace flowplan::analysis
