// Minimum-cost flow with capacities by the primal network simplex, with block search, on a list of arcs that
// may grow between solves.
//
// The basis is a spanning tree that is *strongly feasible* (Cunningham, 1976): every node can send more
// toward the root. That rules out cycling, and makes the potentials the least that are optimal. Whole
// supplies and capacities give exactly whole flows.
#pragma once

#include <span>
#include <vector>

#include "core/model/double_double.h"
#include "core/model/monitor.h"

namespace flowplan::lp {

class NetworkSimplex {
 public:
  static constexpr int kRoot = 0;

  // It carries nothing at first. The capacity must be positive, and may be infinite.
  int addArc(int tail, int head, double cost, double capacity);
  void reserveArcs(size_t count);
  // Each node but the root needs an uncapacitated arc that takes its supply to the root, or that brings it
  // what it lacks if its supply is negative.
  void start(std::span<const double> supplies, std::span<const int> rootArcs);

  // Gives false if it was stopped.
  bool optimise(Monitor& monitor);
  // Sends all that it can round the arc's cycle, whether or not that pays. The arc is not in the tree.
  void pivot(int arc);
  // Call relabel() afterwards.
  void setCost(int arc, double cost) { arcs_[arc].cost = isReversed_[arc] != 0 ? -cost : cost; }
  // Works out the potentials afresh.
  void relabel();

  int arcCount() const { return static_cast<int>(arcs_.size()); }
  int tailOf(int arc) const { return isReversed_[arc] != 0 ? arcs_[arc].to : arcs_[arc].from; }
  int headOf(int arc) const { return isReversed_[arc] != 0 ? arcs_[arc].from : arcs_[arc].to; }
  double costOf(int arc) const { return isReversed_[arc] != 0 ? -arcs_[arc].cost : arcs_[arc].cost; }
  bool isInTree(int arc) const {
    return treeArcs_[arcs_[arc].from] == arc || treeArcs_[arcs_[arc].to] == arc;
  }
  bool isAtCapacity(int arc) const { return isReversed_[arc] != 0 && !isInTree(arc); }
  double flowOf(int arc) const;

  // What a unit is worth at each node, less its worth at the root. These hold after optimise().
  std::span<const double> potentials() const { return potentials_; }
  std::vector<DoubleDouble> exactPotentials() const;
  // An arc is worth entering only if it saves more than this, which rounding could not.
  double tolerance() const { return tolerance_; }

  long pivots() const { return pivots_; }

 private:
  static constexpr int kNone = -1;

  // An arc outside the tree points the way in which it can carry more: a full one is reversed.
  struct Arc {
    int from;
    int to;
    double cost;
  };
  // What more the arc to the parent can carry toward the root, and away from it.
  struct Node {
    int parent = kNone;
    int size = 1;  // of its subtree
    double roomUp = 0;
    double roomDown = 0;
  };

  bool chooseNearArcs();
  void parkLeaves();
  void restoreLeaves();
  void recountSubtrees();
  int findEnteringArc();
  bool runPivots(Monitor& monitor);
  void reverse(int arc);
  void link(int earlier, int later) {
    next_[earlier] = later;
    previous_[later] = earlier;
  }
  void cut(int top, int apex);
  void regraft(int top, int newTop, Node above, int arc, int apex);
  void shiftPotentials(int top, double change);

  std::vector<Arc> arcs_;
  std::vector<double> capacities_;
  std::vector<char> isReversed_;

  std::vector<Node> nodes_;
  std::vector<int> treeArcs_;  // by node: to its parent
  // The nodes in depth-first order, as a ring. A subtree runs from its top to that node's last_.
  std::vector<int> next_;
  std::vector<int> previous_;
  std::vector<int> last_;
  std::vector<double> potentials_;

  // Of the round that is running.
  std::vector<double> reducedCosts_;  // by arc, at its start
  std::vector<int> nearArcs_;
  std::vector<int> degrees_;  // by node: its near arcs, but for the one to its parent
  std::vector<int> parked_;

  double tolerance_ = 0;
  int nextArc_ = 0;
  int blockSize_ = 0;
  long pivots_ = 0;
};

}  // namespace flowplan::lp
