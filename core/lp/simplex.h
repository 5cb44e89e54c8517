// Takes a basis to an optimum that is exact to double-double precision.
//
// A run of the dual simplex mends the values and a run of the primal simplex the reduced costs, each in
// doubles and to a tolerance in proportion to what there is to mend. A refresh then shows what is left, and
// the next runs work at that finer scale. So a unit beside a billion, or a cent beside a cost of 1e12, gets
// its turn.
#pragma once

#include "core/lp/basis.h"
#include "core/model/monitor.h"

namespace flowplan::lp {

// The basis must be fresh, and is left so. Of the optimal duals it finds those that stay optimal as the right
// sides start to grow. Gives false if it was stopped, or if it found no optimum: the program has none, or
// rounding hid it.
bool optimise(Basis& basis, Monitor& monitor);

// Whether optimise() would have nothing to do.
bool isOptimal(Basis& basis);

}  // namespace flowplan::lp
