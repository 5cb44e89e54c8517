#include "core/decomposition/smoother.h"

#include <algorithm>

#include "core/decomposition/tune.h"

namespace flowplan::decomposition {

void Smoother::restart() {
  misses_ = 0;
  if (centre_.size() <= 4 && TUNE(IA, -1) >= 0) alpha_ = TUNE(IA, -1);
}

double Smoother::alpha() const {
  return isOn_ ? std::max(0.0, 1 - (1 - alpha_) * (1 << std::min(misses_, 20))) : 0;
}

void Smoother::noteUseful(double slope) {
  misses_ = 0;
  alpha_ = slope > 0 ? std::max(0.0, alpha_ - TUNE(DOWN, 0.1) * (TUNE(REL, 0) ? 1 - alpha_ : 1))
                     : std::min(TUNE(AMAX, 0.99), alpha_ + TUNE(UP, 0.1) * (1 - alpha_));
}

}  // namespace flowplan::decomposition
