// A mix of plans, and the prices of a master, carry rounding: 299.99999999999994 tonnes here, 6e-14 there.
// These take it out. They move no number by more than rounding could have, and the proof comes after them.
#pragma once

#include <vector>

#include "core/model/model.h"
#include "core/model/solution.h"

namespace flowplan::decomposition {

// In the order of demands and routes.
Plan tidied(const Model& model, Plan plan);

// By limit. A price is dust if its limit is worth next to nothing beside `cost`.
std::vector<double> tidied(const Model& model, std::vector<double> prices, double cost);

}  // namespace flowplan::decomposition
