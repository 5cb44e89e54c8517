// The last step of every method: from a basis at or near the optimum to a proved vertex.
//
// A method's own arithmetic is in doubles, and eased in ways of its own. Here its basis is factorised afresh
// and worked out from the model's numbers to about 32 digits, so whole data give whole flows. Usually that is
// all. If rounding hid a pivot, or the start is rough, sifting goes on to the exact optimum.
//
// Three aims count one after the other: to keep the minimums, to leave the least unmet, and to cost least.
// The first two have penalties, which rise until the plan is best by each aim alone.
#pragma once

#include <optional>

#include "core/model/monitor.h"
#include "core/model/solution.h"
#include "core/simplex/scaling.h"
#include "core/simplex/start.h"

namespace flowplan::simplex {

struct Approach {
  Start start;
  // How far its prices may be off, for a unit of mass. At 0 its basis is first tried as it stands.
  double doubt = 0;
  double penalty = 0;  // on the shortfall, where the start was found with one
};

struct Finish {
  Solution solution;  // stopped if the monitor said so, or if rounding defeated the proof
  Start basis;
};

Finish finish(const Model& model, const Scaling& scaling, Approach approach, Monitor& monitor);

// From a plan that is optimal, or the best partial one, up to rounding; and prices that nearly prove it.
Solution finish(const Model& model, const Plan& plan, std::vector<double> prices, Monitor& monitor,
                double penalty = 0);

}  // namespace flowplan::simplex
