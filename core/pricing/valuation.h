// Criterion problem II once more, in double-double arithmetic and through depots.
//
// The SIMD kernel rules out the routes that are dearer beyond its rounding, and the few others are valued
// here. A depot is a plant whose raw material is what arrives, so at given prices its product is worth the
// cheapest way there: a shortest path over the depots.
#pragma once

#include <optional>
#include <vector>

#include "core/model/double_double.h"
#include "core/model/solution.h"
#include "core/pricing/pricer.h"

namespace flowplan {

// By limit. Each price is exactly high + low; `low` may be left empty.
struct Prices {
  Prices() = default;
  Prices(std::vector<double> highs, std::vector<double> lows = {})
      : high(std::move(highs)), low(std::move(lows)) {}
  Prices(std::initializer_list<double> highs) : high(highs) {}

  DoubleDouble operator[](Limit limit) const { return {high[limit], low.empty() ? 0 : low[limit]}; }
  void set(Limit limit, const DoubleDouble& price) {
    const DoubleDouble exact = price.high < kInfinity ? price.normalised() : price;
    if (low.empty() && exact.low != 0) low.resize(high.size());
    high[limit] = exact.high;
    if (!low.empty()) low[limit] = exact.low;
  }

  std::vector<double> high;
  std::vector<double> low;
};

struct ExactChoice {
  Route route = kShortage;  // with an infinite value, when there is no way
  DoubleDouble value{kInfinity};

  bool exists() const { return value.high < kInfinity; }
};

// Where goods go round a circle that nothing leads to, its depots need prices too.
enum class Unreached { kWorthless, kKeepPrices };

class Valuation {
 public:
  Valuation(const Model& model, Prices prices, Costs costs);
  Valuation(const Valuation&) = delete;
  Valuation& operator=(const Valuation&) = delete;

  const Prices& prices() const { return prices_; }
  Prices takePrices() && { return std::move(prices_); }
  Pricer& pricer() { return pricer_; }

  // Prices each balance at the cheapest way there, which is infinite if there is none. Gives a circle of
  // depots instead, one unit on each leg, if the price of a minimum makes going round it pay.
  std::optional<Plan> findPaths(Unreached unreached = Unreached::kWorthless);
  // After that: the last leg of the way, kStock, or kShortage if there is none,
  Route wayInto(int depot, int product) const { return ways_[depot * model_.sizes().products + product]; }
  // and the most by which rounding has left any depot dearer than a leg into it.
  double pathError() const { return pathError_; }

  // Cost, if counted, and priced use of an open route or of stock.
  DoubleDouble valueOf(Demand demand, Route route);
  // Among routes and stock, the first of least value. Its error covers its rivals'.
  ExactChoice cheapest(Demand demand);

 private:
  struct AtPlant {
    int product = -1;
    DoubleDouble rent;
  };

  DoubleDouble valueOf(const Model::Place& place);
  void setBalances(double price);

  const Model& model_;
  Prices prices_;
  Costs costs_;
  Pricer pricer_;
  std::vector<AtPlant> atPlant_;  // by plant, for the product last asked about
  std::vector<Route> ways_;       // by depot and product
  double pathError_ = 0;
};

}  // namespace flowplan
