// A variable of the whole problem: a route, measured in the fast method's mass, or the slack of a row.
#pragma once

#include <cstdint>
#include <span>

#include "core/fast/problem.h"

namespace flowplan::analysis {

struct Column {
  static constexpr int kSlack = -1;

  static Column slack(int row) { return {.demand = kSlack, .route = row}; }

  static Column of(const fast::Problem& problem, int demand, int route) {
    const Model& model = problem.model;
    const double perMass = 1 / problem.unitMassOf(demand);
    Column column{demand, route, model.cost(demand, route) * perMass, perMass};
    if (route == kShortage) return column;
    column.firstLimit = model.resourceLimitOf(model.plantOf(route), 0);
    column.fleetLimit = model.fleetLimitOf(model.transportOf(route));
    column.uses = model.resourceUse(model.productOf(demand), model.plantOf(route));
    column.load = model.loads(demand)[route];
    return column;
  }

  bool isSlack() const { return demand == kSlack; }
  int row() const { return route; }
  bool operator==(const Column& other) const { return demand == other.demand && route == other.route; }

  // What a unit of mass pays for its use of limits. Prices are by limit, in the user's units.
  double rentAt(std::span<const double> prices) const {
    double rent = prices[fleetLimit] * load;
    for (size_t at = 0; at < uses.size(); ++at) rent += prices[firstLimit + at] * uses[at];
    return rent * perMass;
  }

  int demand = 0;
  int route = 0;
  double cost = 0;     // of a unit of mass
  double perMass = 0;  // the user's units in one of mass
  int firstLimit = 0;
  int fleetLimit = 0;
  std::span<const double> uses = {};
  double load = 0;
};

// Picks among tied pivots at random, favouring large ones. That cannot cycle for ever, and is stable.
// The draws are the same in every run.
class Lottery {
 public:
  double ticketFor(double pivot) {
    state_ = state_ * 1664525U + 1013904223U;
    return pivot * (1 + (state_ >> 8));
  }

 private:
  std::uint32_t state_ = 0;
};

}  // namespace flowplan::analysis
