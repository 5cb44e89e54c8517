// What an optimal vertex of the eased problem says about the model itself.
#pragma once

#include <optional>
#include <vector>

#include "core/fast/basis.h"
#include "core/model/solution.h"

namespace flowplan::fast {

struct Conclusion {
  std::optional<Solution> solution;  // proved optimal or infeasible
  // With no solution: demand is left unmet that could perhaps be met. Otherwise the easing is to blame.
  bool isPenaltyTooLow = false;
};

class Judge {
 public:
  explicit Judge(const Problem& problem) : problem_(problem) {}

  Conclusion conclude(const Basis& basis);

 private:
  Conclusion concludeShort(const Basis& basis, Plan plan, std::span<const double> prices);

  const Problem& problem_;
  // The first plan that was cheapest for the least shortfall so far. Proving that shortfall the least may
  // take a penalty so high that it drowns the costs, and a plan found then would be a worse one.
  Plan partialPlan_;
  double shortfall_ = kInfinity;
};

// By limit: the basis's prices when only the shortfall counts.
std::vector<double> shortfallPrices(const Problem& problem, const Basis& basis);

}  // namespace flowplan::fast
