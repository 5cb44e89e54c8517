// Criterion problem II, (22) and (23), in closed form. At prices u ≥ 0 on the limits, a route's value is
//
//   c + Σ u γ + u / δ
//
// with the prices of its lanes, and of the product at the depot that ships it. Each demand takes a route of
// least value, e. Shortages and stocks are the caller's to compare.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "core/model/model.h"
#include "core/model/simd.h"

namespace flowplan {

// A first phase and a conflict weigh the use of limits alone, as if every open route cost nothing.
enum class Costs { kCounted, kIgnored };

struct Choice {
  Route route;  // kShortage, with an infinite value, when every route is closed
  double value;
};

// Visit the demands in rising order: what a product's routes share is kept until the product changes.
class Pricer {
 public:
  explicit Pricer(const Model& model);

  // By limit. Those of lanes are not copied, and must outlive their use.
  void setPrices(std::span<const double> prices, Costs costs = Costs::kCounted);

  // Values every route of the demand, and returns the least value.
  double evaluate(int market, int product);
  double evaluate(Demand demand) { return evaluate(model_.marketOf(demand), model_.productOf(demand)); }

  // The first route of least value.
  Choice cheapest(Demand demand);
  // The same, or the shortage where that is cheaper still.
  Choice cheapestOrShortage(Demand demand) {
    const Choice choice = cheapest(demand);
    const double shortage = model_.shortageCosts()[demand];
    return shortage < choice.value ? Choice{kShortage, shortage} : choice;
  }

  // By slot, for the demand last evaluated. Closed routes are infinite.
  std::span<const double> values() const { return {values_.data(), static_cast<size_t>(slots_)}; }
  Route routeAt(int slot) const {
    if (plants_ == nullptr) return slot;
    return model_.routeOf(plants_[slot / model_.sizes().transports], slot % model_.sizes().transports);
  }
  // Rounding has put one of those values out by less than this, if it is near `value`.
  double errorNear(double value) const { return roundoff_ * (std::abs(value) + largestRent_); }

  // Calls visit(route, value) for the values() that are at most `ceiling`, which must be finite.
  template <class Visit>
  void forEachAtMost(double ceiling, Visit visit) const {
    // Gathering the routes as bits first leaves the processor one branch to guess, not one a route.
    const double* values = values_.data();
    for (int first = 0; first < slots_; first += kRoutesInMask) {
      std::uint64_t found = 0;
      for (int at = std::min(kRoutesInMask - 1, slots_ - 1 - first) & -kBlock; at >= 0; at -= kBlock) {
        found = found << kBlock | simd::atMost(values + first + at, simd::both(ceiling));
      }
      for (; found != 0; found &= found - 1) {
        const int slot = first + std::countr_zero(found);
        visit(routeAt(slot), values[slot]);
      }
    }
  }

 private:
  static constexpr int kBlock = 4;
  static constexpr int kRoutesInMask = 64;

  void prepareProduct(int product);
  double addTolls(int market, int product);

  const Model& model_;
  double roundoff_;
  Costs costs_ = Costs::kCounted;
  std::vector<double> prices_;     // up to the lanes
  const double* tolls_ = nullptr;  // by limit
  bool fleetsArePriced_ = false;
  double largestCarriageRent_ = 0;

  int product_ = -1;
  std::vector<double> atPlant_;      // by route: making cost + Σ u γ, for product_
  std::vector<double> fleetPrices_;  // by route
  double largestRent_ = 0;           // of all that is added to a delivery cost, without signs

  int slots_ = 0;
  const int* plants_ = nullptr;   // by rank, unless every pair is stored
  std::vector<double> gathered_;  // atPlant_ by slot
  std::vector<double> values_;    // padded to whole blocks with infinity
};

}  // namespace flowplan
