// A mix of plans, and the prices of a master, carry rounding: 299.99999999999994 tonnes here, 6e-14 there.
// These take it out. The proof comes after them, so they cannot make a wrong answer.
#pragma once

#include <vector>

#include "core/model/model.h"
#include "core/model/solution.h"

namespace flowplan::decomposition {

// The share of a number that is usually rounding.
inline constexpr double kDust = 1e-12;

// In the order of demands and routes. A flow is measured against its demand.
Plan tidied(const Model& model, Plan plan, double dust);

// By limit. What a limit is worth at its price is measured against `cost`.
std::vector<double> tidied(const Model& model, std::vector<double> prices, double cost, double dust);

}  // namespace flowplan::decomposition
