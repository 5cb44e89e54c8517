// Numbers that are short on paper carry rounding as doubles: 0.30000000000000004 tonnes here, 6e-17 there.
// These take it out. The proof comes after them, so they cannot make a wrong answer.
#pragma once

#include <span>

#include "core/model/model.h"
#include "core/model/solution.h"
#include "core/pricing/valuation.h"
#include "core/simplex/scaling.h"

namespace flowplan::simplex {

// The number of a few decimal digits that lies within `slack` of a positive one, or else that one.
double shortened(double value, double slack);

// Drops the flows of at most the `dust` share of their demand, which its largest flow then takes, and
// shortens the others by as much. The flows before `first` are left alone, and the rest are in the order of
// demands.
Plan tidied(const Model& model, Plan flows, size_t first, double dust);

// `typical` is the size of a price for a unit of mass.
Prices tidied(const Model& model, const Scaling& scaling, Prices prices, double typical);

}  // namespace flowplan::simplex
