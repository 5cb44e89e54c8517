// What passes between a master and its criterion problem: prices one way, and a plan the other.
//
// Both are indexed by row: the model's limits, and after them the shortfall, which is the unmet demand that
// had to be met, at shortfallWeights(). Only an infeasible instance has any.
#pragma once

#include <cmath>
#include <memory>
#include <span>
#include <vector>

#include "core/model/model.h"
#include "core/model/solution.h"
#include "core/pricing/pricer.h"

namespace flowplan::decomposition {

inline int shortfallRow(const Model& model) { return model.limitCount(); }
inline int rowCount(const Model& model) { return model.limitCount() + 1; }

struct RoundPrices {
  std::vector<double> byRow;  // −π
  Costs costs = Costs::kCounted;
  bool allowsShortfall = false;
};

// What leaving one unit unmet comes to at these prices; infinite if it is not allowed.
inline double shortageValue(const RoundPrices& prices, double shortageCost, double shortfallWeight) {
  if (shortageCost < kInfinity) return prices.costs == Costs::kCounted ? shortageCost : 0;
  return prices.allowsShortfall ? prices.byRow.back() * shortfallWeight : kInfinity;
}

// The rounds that proposed a plan, for the trace.
struct Origin {
  int round = 0;
  int innerRound = 0;
};

// A plan that meets (4), and its totals: the paper's ξ or η.
struct Column {
  double cost = 0;
  double gross = 0;         // the cost with every term made positive
  std::vector<double> use;  // by row
  // The plan is these two together. Plans proposed at nearly the same prices have most flows in common.
  std::shared_ptr<const Plan> commonFlows;
  Plan ownFlows;
  Origin origin;
  // Then it is no plan but a ray: one unit sent round a circle of depots, which meets no demand.
  bool isCircle = false;
};

// The cost, if counted, plus the priced use: (9), or α of (20).
double valueOf(const Column& column, const RoundPrices& prices);

// Adds up flows into a column's totals, quickly, where resources and fleets are the only limits.
class Tally {
 public:
  explicit Tally(const Model& model);

  // What one unit on a route adds.
  struct Unit {
    double cost;
    double load;  // 1/δ, or the shortfall
    int making;   // by product and plant; a shortage has a place of its own
    int carrier;  // the transport; a shortage comes after the last
  };

  Unit unitOf(Demand demand, Route route) const;

  void add(double quantity, const Unit& unit) {
    cost_ += quantity * unit.cost;
    gross_ += quantity * std::abs(unit.cost);
    made_[unit.making] += quantity;
    carried_[unit.carrier] += quantity * unit.load;
  }

  double shortfallWeight(int product) const { return shortfallWeights_[product]; }
  void clear();

  // With no flows in it yet.
  Column column() const;

 private:
  const Model* model_;
  std::vector<double> shortfallWeights_;
  double cost_ = 0;
  double gross_ = 0;
  std::vector<double> made_;
  std::vector<double> carried_;
};

Column columnOf(const Model& model, Plan plan);

struct Share {
  const Column* column;
  double weight;
};

// (5′) and (16′): the column of a mix, with each route at most once among its own flows.
Column mixOf(const Model& model, std::span<const Share> shares);

}  // namespace flowplan::decomposition
