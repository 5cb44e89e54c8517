// The first straight piece of the optimal cost, as one number of the instance moves away from its value.
//
// The cost is convex in a limit or a demand, with the price as its slope, and concave in a route's cost, with
// the route's quantity as its slope. One basis sees too little of a piece at a degenerate optimum, so the
// parametric simplex method (Gass and Saaty, 1955) pivots on until the slope really changes. What it finds
// belongs to the instance, whichever optimal basis it starts from.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/analysis/moving_plan.h"
#include "core/analysis/moving_prices.h"
#include "core/fast/solver.h"

namespace flowplan::analysis {

// In the user's units.
struct Piece {
  std::optional<double> slope;  // none if there is no feasible plan on this side
  double length = 0;
  bool isCut = false;  // the effort ran out: the piece may be longer, and at length 0 its slope is unknown
};

class Parametric {
 public:
  // The solver has just found this optimum. The model must outlive this.
  Parametric(const Model& model, const fast::Solver& solver, const Solution& optimum);
  Parametric(const Parametric&) = delete;
  Parametric& operator=(const Parametric&) = delete;

  // Pivots from now on share this effort. Once it is spent, pieces are those of the first basis.
  void allow(std::int64_t effort) { prices_.allow(effort); }

  // The sign is that of the change.
  Piece alongLimit(int limit, double sign);
  Piece alongDemand(int demand, double sign);
  Piece alongRouteCost(int demand, int route, double sign);
  // Tolls, by limit, add to the cost of each unit used. The slope is what the plan pays in tolls.
  Piece alongTolls(std::span<const double> tolls);

  // False if another plan costs the same, or if the effort ran out first.
  bool hasUniquePlan();

  // Calls visit(demand, route) for the open routes of positive demands, the basic ones and then those nearest
  // to use, for as long as it returns true.
  template <class Visit>
  void forEachRouteByNearness(Visit visit) {
    for (int demand = 0; demand < problem_.model.demandCount(); ++demand) {
      const int key = vertex_.keys[demand];
      const bool counts =
          problem_.model.demands()[demand] > 0 && problem_.model.cost(demand, key) < kInfinity;
      if (counts && !visit(demand, key)) return;
    }
    for (size_t rank = 0; const Ranking::Ranked* next = prices_.ranking().at(rank); ++rank) {
      if (!visit(next->column.demand, next->column.route)) return;
    }
  }

 private:
  void expelForcedShortages();
  void restart();
  template <class Aim, class SlopeOf>
  Piece followQuantity(Aim aim, SlopeOf slopeOf);
  template <class Aim>
  Piece followCosts(Aim aim);

  fast::Problem problem_;
  fast::Vertex vertex_;
  std::vector<double> firstPrices_;
  std::vector<double> firstUses_;
  MovingPlan plan_;
  MovingPrices prices_;
  bool hasTies_ = false;
};

}  // namespace flowplan::analysis
