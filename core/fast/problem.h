// The problem that the dual simplex is given: the model in scaled units, eased in three ways.
//
// - A demand that must be met may go short at a penalty, so there is always a plan and prices stay finite.
// - Each cost gets a tiny fixed jitter, which breaks ties. Without it degenerate pivots could cycle.
// - Each limit gets a little headroom. Where several sets of prices are optimal, that picks the lowest.
//
// A depot is stated as in the textbooks: it demands a *buffer* of all that could pass through it, and meets
// what does not arrive from itself, which uses its balance. Its own demand is always met, and it may throw
// goods away.
//
// None of this reaches the answer: it is computed from the final basis with the true numbers.
#pragma once

#include <cmath>
#include <vector>

#include "core/model/model.h"
#include "core/simplex/scaling.h"

namespace flowplan::fast {

// Values this close, as a share of their size, tie. It is well above the error of a run of pivots.
inline constexpr double kValueTie = 4e-12;

// The rounding of a total mass of 1.
inline constexpr double kMassRoundoff = 1e-15;
inline constexpr double kHeadroom = 1e-8;  // of a limit

struct Problem {
  // Of the lanes, only these count.
  explicit Problem(const Model& given, std::span<const Limit> lanes = {});

  const Model& model;
  Scaling scaling;
  std::vector<double> shortfallWeight;  // by product
  std::vector<double> limits;           // by row

  double penalty;  // money for leaving all of one product unmet
  double jitter;   // the most that is added to the cost of a unit of mass

  void raisePenalty(double factor);

  // How far a row of this size may be overdrawn, and a flow to a demand of this mass be negative.
  static double rowTolerance(double size) { return 1e-11 * size + kMassRoundoff; }
  static double flowTolerance(double mass) { return (1e4 * mass + 1) * kMassRoundoff; }

  double unitMassOf(Demand demand) const { return scaling.unitMass(model.productOf(demand)); }

  double quantityOf(Demand demand) const {
    return model.depotOf(demand) == Model::kNoDepot ? model.demands()[demand]
                                                    : buffers_[model.productOf(demand)];
  }

  // For one of the user's units.
  double shortageCost(Demand demand, int product) const {
    const double given = model.shortageCosts()[demand];
    return given < kInfinity && model.depotOf(demand) == Model::kNoDepot ? given
                                                                         : penalty * shortfallWeight[product];
  }

  double jitterOf(Demand demand, Route route) const { return jitter * noise(demand, route); }

  // A limit of 0 needs room too.
  double easedLimit(int row) const {
    const double room = limits[row] != 0 ? kHeadroom * std::abs(limits[row]) : 1e3 * kMassRoundoff;
    return limits[row] + growthOf(scaling.limitOf(row)) * room;
  }

 private:
  std::vector<double> buffers_;  // by product
};

}  // namespace flowplan::fast
