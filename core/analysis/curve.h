// The optimal cost as one limit or demand varies. It is convex and piecewise linear, and each solve gives
// a point and a tangent. Between two points the next solve is where their tangents meet: either the curve
// is straight there, or that is its one kink, or it gives a new tangent (Eisner and Severance, 1976).
#pragma once

#include <optional>
#include <vector>

#include "core/fast/solver.h"
#include "core/model/model.h"

namespace flowplan::analysis {

struct Quantity {
  bool isDemand;
  int index;  // of a demand, or of a limit, which is taken as the user states it
};

struct Curve {
  std::vector<double> values;  // the ends and the kinks, rising; empty if no value has a feasible plan
  std::vector<double> costs;
  // The least limit, or the largest demand or minimum, with a feasible plan, if the span goes past it.
  std::optional<double> edge;
  bool complete = true;  // false if the effort ran out before every kink was found
};

// Starts from the solver's basis.
Curve costCurve(Model model, fast::Solver solver, Quantity quantity, double from, double to);

}  // namespace flowplan::analysis
