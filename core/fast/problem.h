// The problem that the dual simplex is given: the model in scaled units, eased in three ways.
//
// - A demand that must be met may go short at a penalty, so there is always a plan and prices stay finite.
// - Each cost gets a tiny fixed jitter, which breaks ties. Without it degenerate pivots could cycle.
// - Each limit gets a little headroom. Where several sets of prices are optimal, that picks the lowest.
//
// None of the three reaches the answer: it is computed from the final basis with the true numbers.
#pragma once

#include <cstdint>
#include <vector>

#include "core/fast/scaling.h"
#include "core/model/model.h"

namespace flowplan::fast {

// Values this close, as a share of their size, tie. It is well above the error of a run of pivots.
inline constexpr double kTie = 4e-12;

// A fixed number in [0, 1) that looks random.
inline double noise(int one, int other) {
  std::uint32_t hash = static_cast<std::uint32_t>(one) * 0x9E3779B1U + static_cast<std::uint32_t>(other);
  hash = (hash ^ (hash >> 16)) * 0x85EBCA6BU;
  hash = (hash ^ (hash >> 13)) * 0xC2B2AE35U;
  return 0x1p-31 * static_cast<std::int32_t>((hash ^ (hash >> 16)) >> 1);
}

struct Problem {
  explicit Problem(const Model& given);

  const Model& model;
  Scaling scaling;
  std::vector<double> shortfallWeight;  // by product

  double typicalCost = 1;  // of a unit of mass
  double penalty = 0;      // money for leaving all of one product unmet
  double jitter = 0;       // the most that is added to the cost of a unit of mass
  double headroom = 0;     // a share of each limit
  double grain = 1e-15;    // the least mass that counts: at first the rounding of a total of 1

  void raisePenalty(double factor);
  void easeLess();

  // How far a row of this size may be overdrawn, and a flow to a demand of this mass be negative.
  double rowTolerance(double size) const { return 1e-11 * size + grain; }
  double flowTolerance(double mass) const { return (1e4 * mass + 1) * grain; }

  double unitMassOf(int demand) const { return scaling.unitMass(model.productOf(demand)); }

  // For one of the user's units.
  double shortageCost(int demand, int product) const {
    const double given = model.shortageCosts()[demand];
    return given < kInfinity ? given : penalty * shortfallWeight[product];
  }

  double jitterOf(int demand, int route) const { return jitter * noise(demand, route); }

  // For a unit of mass, without the jitter.
  double penalisedCost(int demand, int route) const {
    const int product = model.productOf(demand);
    const double cost = route == kShortage ? shortageCost(demand, product) : model.cost(demand, route);
    return cost / scaling.unitMass(product);
  }

  double limit(int row) const { return model.limits()[scaling.limitOf(row)] * scaling.rowUnits(row); }

  // The share differs from row to row, or rows in proportion would stay tied. A limit of 0 needs room too.
  double easedLimit(int row) const {
    return limit(row) + (1 + noise(row, 1)) * (limit(row) > 0 ? headroom * limit(row) : 1e3 * grain);
  }

  // Calls visit(row, amount) for what a unit of mass on the route uses. The row may be the spare one.
  template <class Visit>
  void forEachUse(int demand, int route, Visit visit) const {
    const double units = 1 / unitMassOf(demand);
    model.forEachUse(demand, route, [&](int limit, double amount) {
      const int row = scaling.rowOf(limit);
      visit(row, amount * units * scaling.rowUnits(row));
    });
  }
};

}  // namespace flowplan::fast
