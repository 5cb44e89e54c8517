// What a solve returns. Only core/proof/proof.h makes a Solution, so every one has been checked.
#pragma once

#include <optional>
#include <vector>

#include "core/model/index.h"

namespace flowplan {

struct Flow {
  int demand;
  int route;  // or kShortage, or kStock
  double quantity;
};

// Positive quantities, with each route of a demand at most once.
using Plan = std::vector<Flow>;

// With each demand on its lightest path, the demands weigh more than the limits hold.
struct Conflict {
  std::vector<double> weights;  // by limit
  std::vector<int> demands;
  double needed = 0;  // infinite when one of the demands has no open route
  double available = 0;
};

// A method stops when its monitor says so, or when rounding keeps it from proving anything.
enum class Status { kOptimal, kInfeasible, kStopped };

//                optimal   infeasible                stopped
// plan, cost     optimal   leaves the least unmet    the best feasible one, if any
// prices, bound  optimal   none; the prices are 0    the best found, if any
struct Solution {
  Status status = Status::kStopped;
  Plan plan;  // by market, product and route
  std::optional<double> cost;
  std::vector<double> used;  // by limit

  std::vector<double> prices;        // by limit; zero or more, the paper's −π
  std::vector<double> demandPrices;  // by demand, the paper's e; empty without a bound
  std::optional<double> lowerBound;

  std::optional<Conflict> conflict;

  // When there are candidate sites. Cost and bound then include fixed costs, and prices hold these sites.
  std::vector<int> openSites;
  std::optional<double> gap;  // (cost − bound) over the cost with every term made positive
};

}  // namespace flowplan
