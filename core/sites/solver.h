// Chooses which candidate sites to open, and proves the choice. docs/sites.md explains the method.
//
//   search.h        branch and bound
//     ascent.h      raises a region's bound
//     relaxation.h  the bound at given prices: rows.h, inflows.h, offers.h, and rules.h or cover.h
//     twins.h       keeps like sites in one order
//     plans.h       costs a choice with the fast method
//     moves.h       proposes choices near the best
#pragma once

#include <cstddef>
#include <functional>

#include "core/model/model.h"
#include "core/model/monitor.h"
#include "core/model/solution.h"

namespace flowplan::sites {

struct Settings {
  double gap = 1e-6;
  // Solves the plan for the chosen sites. Without it, the search's own plan stands, which is the fast
  // method's.
  std::function<Solution(const Model&, Monitor&)> method;
  size_t mostBytes = size_t{64} << 20;  // of regions that wait their turn
};

struct Result {
  // Its prices and its plan are those of model.withSites(openSites). A conflict is one of
  // withEverySite(model), and is empty if that has a plan.
  Solution solution;
  int nodes = 0;
};

// Progress counts nodes as its rounds.
Result solve(const Model& model, const Settings& settings, Monitor& monitor);

// The linear model with every candidate open, and excused its minimums.
Model withEverySite(const Model& model);
// What the open candidates cost.
double fixedCostOf(const Model& model, std::span<const int> open);

}  // namespace flowplan::sites
