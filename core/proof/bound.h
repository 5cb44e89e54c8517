// The lower bound that prices prove:  Σ d·e − Σ u·limit,  where e is a demand's least value over its routes
// and its shortage. It is added up in double-double arithmetic, with what rounding could have added kept
// apart.
#pragma once

#include <optional>
#include <vector>

#include "core/model/solution.h"
#include "core/pricing/objective.h"
#include "core/pricing/valuation.h"

namespace flowplan {

class Bound {
 public:
  // The prices of balances are worked out from the others. Without a bound, none of the rest may be asked
  // for.
  Bound(const Model& model, Prices prices, const Objective& objective,
        Unreached unreached = Unreached::kWorthless);

  // False if a price is negative or stands on a limit that is not there, or if a circle of depots pays.
  bool exists() const { return exists_; }

  // Σ d·e, which is infinite if a demand has no way at all, and Σ u·limit.
  const DoubleDouble& needed() const { return needed_; }
  const DoubleDouble& available() const { return available_; }
  // Their difference, less all that rounding could have added.
  double value() const;

  // The cheapest route or stock. At a depot its value is the balance's price.
  const ExactChoice& wayTo(Demand demand) const { return ways_[demand]; }
  // e
  DoubleDouble priceOf(Demand demand) const;
  // By demand: e, or at a depot the balance's price.
  std::vector<double> demandPrices() const;
  // No way through the depots is cheaper than its price by more than this.
  double pathError() const { return pathError_; }

  Valuation& valuation() { return valuation_; }

 private:
  bool addUpLimits();

  const Model& model_;
  const Objective& objective_;
  Valuation valuation_;
  bool exists_ = false;
  std::vector<ExactChoice> ways_;
  DoubleDouble needed_;
  DoubleDouble available_;
  double pathError_ = 0;
};

}  // namespace flowplan
