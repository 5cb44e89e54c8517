// A basis in the model's own terms. Any is a valid start, and it stays one when limits, demands or costs
// change.
#pragma once

#include <vector>

#include "core/model/model.h"
#include "core/model/solution.h"

namespace flowplan::simplex {

struct Start {
  std::vector<Option> basic;   // sorted; they may be too few or too many
  std::vector<Limit> tight;    // sorted: those whose slack is not basic
  std::vector<double> prices;  // by limit
};

// The routes that a plan uses, and the limits that are full or have a price.
Start startAt(const Model& model, const Plan& plan, std::vector<double> prices);

}  // namespace flowplan::simplex
