// Adds up a plan on the unscaled model, and checks that it fits.
#pragma once

#include <vector>

#include "core/model/model.h"
#include "core/model/solution.h"

namespace flowplan {

// A row holds within this share of its own size, which is room for numbers that add up only on paper. Where
// the instance's quantities and the plan's are all whole, it holds exactly.
inline constexpr double kRowTolerance = 4e-12;

struct Accounts {
  double cost = 0;           // forced shortages cost nothing
  double gross = 0;          // the cost with every term made positive
  double shortfall = 0;      // see objective.h
  std::vector<double> used;  // by limit
  bool fits = true;  // every route is open, every row holds, and every demand is met or listed as short
  bool isWhole = false;

  // How far a row of this size may miss.
  double toleranceFor(double size) const { return isWhole && size <= 0x1p53 ? 0 : kRowTolerance * size; }
};

Accounts accountsOf(const Model& model, const Plan& plan);

// In the order of a Solution's plan.
Plan sortedByMarket(const Model& model, const Plan& plan);

}  // namespace flowplan
