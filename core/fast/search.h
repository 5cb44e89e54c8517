// Finds an optimal vertex of the eased problem. A round screens every route, and then pivots on the near ties
// within a box of prices. Rounds end when a screening displaces nothing and the box does not bind.
// They are finite, because a route once shortlisted stays so, and in the end the list takes every route.
#pragma once

#include <optional>
#include <vector>

#include "core/fast/box.h"
#include "core/fast/dual_simplex.h"
#include "core/fast/screen.h"
#include "core/model/monitor.h"

namespace flowplan::fast {

class Search {
 public:
  Search(const Problem& problem, const Sample& all, Vertex& vertex, Monitor& monitor);

  // The shortlist has room for `knownTies` besides the usual number. Gives false if it was stopped, or gave
  // up. A round that moves the prices by much less than its margin is not confirmed by another screening,
  // since the proof that follows is a pass over all routes too.
  bool settle(size_t knownTies);

  // What each split carried after the last pivots.
  Plan splitMasses() const { return simplex_.splitMasses(); }

  // By limit: the prices with the best bound so far on the model itself.
  const std::optional<std::vector<double>>& bestPrices() const { return bestPrices_; }

 private:
  size_t usualBudget() const;
  void keepEarlierRoutes(Screening& screening) const;
  void report(const Screening& screening);

  const Problem& problem_;
  const Sample& all_;
  Vertex& vertex_;
  Monitor& monitor_;
  Box box_;
  Screen screen_;
  DualSimplex simplex_;
  double bestBound_ = -kInfinity;
  std::optional<std::vector<double>> bestPrices_;
};

}  // namespace flowplan::fast
