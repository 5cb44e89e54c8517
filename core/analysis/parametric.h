// The first straight piece of the optimal cost, as one number of the instance moves away from its value.
//
// The cost is convex in a limit or a demand, with the price as its slope, and concave in a route's cost, with
// the route's quantity as its slope. One basis sees too little of a piece at a degenerate optimum, so the
// parametric simplex method (Gass and Saaty, 1955) pivots on until the slope really changes. What it finds
// belongs to the instance, whichever optimal basis it starts from.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/analysis/restricted_basis.h"
#include "core/analysis/walk.h"

namespace flowplan::analysis {

// In the user's units.
struct Piece {
  std::optional<double> slope;  // none if there is no feasible plan on this side
  double length = 0;
  bool isCut = false;  // the effort ran out: the piece may be longer, and at length 0 its slope is unknown
};

class Parametric {
 public:
  // The model must outlive this. Only `wanted` routes, and those that nearestRoutes() gives or that the
  // optimum uses, may be asked about.
  Parametric(const Model& model, const Solution& optimum, const std::vector<Option>& wanted = {});

  // Pivots from now on share this effort. Once it is spent, pieces are those of the first basis.
  void allow(long effort) { effort_ = effort; }

  // The sign is that of the change. A limit is in the form of limits.h.
  Piece alongLimit(Limit limit, double sign);
  Piece alongDemand(Demand demand, double sign);
  Piece alongRouteCost(Option option, double sign);
  // Tolls on limits add to the cost of each unit used. The slope is what the plan pays in tolls.
  Piece alongTolls(std::span<const Entry> tolls);

  // False if another plan costs the same, or if the effort ran out first.
  bool hasUniquePlan();

  // The listed routes that could carry something, by rising reduced cost.
  std::vector<Option> nearestRoutes();

 private:
  simplex::Program& program() { return restricted_.program(); }
  lp::Basis& basis() { return program().basis(); }
  void start();
  void barIdle(Demand demand, bool isBarred);
  template <class Follow>
  Piece confirmed(Follow follow, std::span<const Entry> tolls = {}, std::optional<Demand> woken = {});
  bool mayPivot();
  Piece followRow(int row, double sign);
  Piece followCosts(const lp::SparseVector& changes);
  lp::SparseVector costRates(const lp::SparseVector& changes);

  const Model& model_;
  RestrictedBasis restricted_;
  std::optional<Walk> walk_;
  long effort_ = 0;
  long workSeen_ = 0;
  double costsMoved_ = 0;  // by the last followCosts()
};

}  // namespace flowplan::analysis
