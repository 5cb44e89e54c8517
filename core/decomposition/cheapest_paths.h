// Criterion problem II where there are depots, lanes or minimums. It is still (22) and (23): each demand goes
// whole by its cheapest way, which may now lead through depots.
#pragma once

#include "core/decomposition/criterion.h"

namespace flowplan::decomposition {

class CheapestPaths final : public Criterion {
 public:
  explicit CheapestPaths(const Model& model) : model_(model) {}

  Answer solve(const RoundPrices& prices) override;

 private:
  const Model& model_;
};

}  // namespace flowplan::decomposition
