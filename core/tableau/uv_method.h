// The u–v method. The plan's cells link all the lines into a tree, on which u + v = c fixes the potentials.
//
// The cell with the most negative reduced cost c − u − v enters. It closes one loop in the tree, round which
// as much moves as the losing corners hold, and one that is emptied leaves. Degenerate pivots could go round
// in a circle, so once a basis repeats, Bland's rule takes over: the first cell with a negative reduced cost
// enters.
#pragma once

#include <set>
#include <vector>

#include "core/tableau/grid.h"
#include "core/tableau/ties.h"

namespace flowplan::tableau {

class UvMethod {
 public:
  UvMethod(const Grid& grid, std::vector<Basic> plan);

  bool isOptimal() const { return enteringTies_.empty(); }
  // The plan must not be optimal.
  Pivot pivot(Choices& choices);
  const std::vector<Basic>& plan() const { return plan_; }
  Basis basis() const;

 private:
  void examine();
  void noteBasis();
  void findPotentials();
  void findEntering();
  Count reducedCost(int row, int column) const {
    return grid_.costs[grid_.cellAt(row, column)] - potentials_[row] - potentials_[column];
  }
  // The loop's other corners, as places in the plan.
  std::vector<int> cornersAfter(int entering) const;

  const Grid& grid_;
  std::vector<Basic> plan_;        // by cell
  std::vector<Count> potentials_;  // by line
  std::vector<int> lines_;         // in the order in which the first row reaches them
  std::vector<int> links_;         // by line: the place in the plan of the cell that reaches it
  std::vector<int> depths_;        // by line
  std::vector<int> enteringTies_;
  std::set<std::vector<int>> basesAtThisCost_;
  bool byBland_ = false;
};

}  // namespace flowplan::tableau
