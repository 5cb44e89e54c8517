// What is minimised: the cost, the shortfall, or the cost with a penalty on the shortfall.
//
// The *shortfall* is the unmet demand that had to be met, each product's as a share of its total demand, so
// that it does not depend on units.
#pragma once

#include <numeric>
#include <vector>

#include "core/model/model.h"
#include "core/pricing/pricer.h"

namespace flowplan {

// By product.
inline std::vector<double> shortfallWeights(const Model& model) {
  std::vector<double> weights(model.sizes().products);
  for (int product = 0; product < model.sizes().products; ++product) {
    const auto demands = model.demands().subspan(model.demandOf(0, product), model.sizes().markets);
    const double total = std::accumulate(demands.begin(), demands.end(), 0.0);
    weights[product] = total > 0 ? 1 / total : 1;
  }
  return weights;
}

inline bool isForcedShortage(const Model& model, Demand demand, Route route) {
  return route == kShortage && model.shortageCosts()[demand] == kInfinity;
}

class Objective {
 public:
  // With an infinite price there may be no shortfall.
  explicit Objective(const Model& model, Costs costs = Costs::kCounted, double shortfallPrice = kInfinity)
      : model_(&model), costs_(costs), shortfallPrice_(shortfallPrice) {
    if (shortfallPrice < kInfinity) weights_ = shortfallWeights(model);
  }

  Costs costs() const { return costs_; }
  double shortfallPrice() const { return shortfallPrice_; }

  // For one unit; infinite where that is not allowed.
  double costOf(Demand demand, Route route) const {
    const double cost = model_->cost(demand, route);
    if (cost < kInfinity) return costs_ == Costs::kCounted ? cost : 0;
    return route == kShortage && !weights_.empty() ? shortfallPrice_ * weights_[model_->productOf(demand)]
                                                   : cost;
  }

 private:
  const Model* model_;
  Costs costs_;
  double shortfallPrice_;
  std::vector<double> weights_;
};

}  // namespace flowplan
