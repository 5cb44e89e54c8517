// Criterion problem II, (22) and (23), in closed form. At prices u ≥ 0 on the limits, a route's value is
//
//   c + Σ u γ + u / δ
//
// and each demand takes a route of least value, e. Shortages are the caller's to compare.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "core/model/model.h"
#include "core/pricing/simd.h"

namespace flowplan {

// A first phase and a conflict weigh the use of limits alone, as if every open route cost nothing.
enum class Costs { kCounted, kIgnored };

struct Choice {
  int route;  // kShortage, with an infinite value, when every route is closed
  double value;
};

// Visit the demands in rising order: what a product's routes share is kept until the product changes.
class Pricer {
 public:
  explicit Pricer(const Model& model);

  // By limit.
  void setPrices(std::span<const double> prices, Costs costs = Costs::kCounted);

  // Values every route of the demand, and returns the least value.
  double evaluate(int market, int product);
  double evaluate(int demand) { return evaluate(model_.marketOf(demand), model_.productOf(demand)); }

  // The first route of least value.
  Choice cheapest(int demand);
  // The same, or the shortage where that is cheaper still.
  Choice cheapestOrShortage(int demand) {
    const Choice choice = cheapest(demand);
    const double shortage = model_.shortageCosts()[demand];
    return shortage < choice.value ? Choice{kShortage, shortage} : choice;
  }

  // By route, for the demand last evaluated. Closed routes are infinite.
  std::span<const double> values() const { return {values_.data(), static_cast<size_t>(routes_)}; }

  // Calls visit(route, value) for the values() that are at most `ceiling`, which must be finite.
  template <class Visit>
  void forEachAtMost(double ceiling, Visit visit) const {
    // Gathering the routes as bits first leaves the processor one branch to guess, not one a route.
    const double* values = values_.data();
    for (int first = 0; first < routes_; first += kRoutesInMask) {
      std::uint64_t found = 0;
      for (int at = std::min(kRoutesInMask - 1, routes_ - 1 - first) & -kBlock; at >= 0; at -= kBlock) {
        found = found << kBlock | simd::atMost(values + first + at, simd::both(ceiling));
      }
      for (; found != 0; found &= found - 1) {
        const int route = first + std::countr_zero(found);
        visit(route, values[route]);
      }
    }
  }

 private:
  static constexpr int kBlock = 4;
  static constexpr int kRoutesInMask = 64;

  void prepareProduct(int product);

  const Model& model_;
  int routes_;
  Costs costs_ = Costs::kCounted;
  std::vector<double> prices_;
  bool fleetsArePriced_ = false;
  int product_ = -1;
  std::vector<double> atPlant_;      // by route: making cost + Σ u γ, for product_
  std::vector<double> fleetPrices_;  // by route
  std::vector<double> values_;       // padded to whole blocks with infinity
};

}  // namespace flowplan
