// The damped Newton step d that nearly maximises  slope·d − ½ dᵀ(H + diag(damping)) d  while prices + d ≥ 0,
// by preconditioned conjugate gradients on the rows that are free to move.
#pragma once

#include <span>
#include <vector>

#include "core/fast/smoothed_bound.h"

namespace flowplan::fast {

struct NewtonStep {
  std::vector<double> change;
  double slope = 0;  // slope·d
  double gain = 0;   // what the undamped model predicts
};

NewtonStep newtonStep(Derivatives& derivatives, std::span<const double> prices,
                      std::span<const double> damping);

}  // namespace flowplan::fast
