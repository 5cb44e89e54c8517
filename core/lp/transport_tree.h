// The basis of an open transportation problem: a spanning tree over sources, sinks and a root.
//
// The root takes each source's unused supply, and sends what comes from sources without a limit and what is
// left unmet. So a source's arc always points to its parent, and a sink's arc always comes from its parent.
// The tree is strongly feasible (Cunningham): only a source's arc can carry nothing. That rules out cycling,
// and is the same as giving every source a little more, so that the prices are the least that are optimal.
//
// Most sinks are leaves. Their labels follow from their parents', so a pivot never visits them.
#pragma once

#include <cmath>
#include <limits>
#include <span>
#include <vector>

#include "core/model/instance.h"

namespace flowplan::lp {

inline constexpr int kUnmet = -1;   // in place of a source
inline constexpr int kUnused = -1;  // in place of a sink

struct Shipment {
  int source;  // or kUnmet
  int sink;
  double quantity;
};

struct TransportArc {
  int source;   // or kUnmet
  int sink;     // or kUnused
  double cost;  // infinite for the unmet demand of a sink that must be served
};

// A node's dual value.
struct TransportLabel {
  double price = 0;
  double error = 0;  // a bound on the rounding in the price
  int depth = 0;
  bool starved = false;  // it hangs below unmet demand that must be served, which outweighs any price
};

class TransportTree {
 public:
  static constexpr double kSumRoundoff = 2 * std::numeric_limits<double>::epsilon();

  // Starts with every demand unmet. Call setCosts() before anything else.
  TransportTree(std::span<const double> supplies, std::span<const double> demands);

  // Reads the cost of each arc in the tree from costOf(source or kUnmet, sink), and labels every source.
  template <class CostOf>
  void setCosts(CostOf costOf) {
    for (int node = 0; node < root_; ++node) {
      const TransportArc arc = arcAbove(node);
      nodes_[node].cost = arc.sink == kUnused ? 0 : costOf(arc.source, arc.sink);
    }
    relabel(root_);
  }

  std::span<const double> supplies() const { return std::span(amounts_).first(sources_); }
  std::span<const double> demands() const { return std::span(amounts_).subspan(sources_); }
  bool isUnmet(int sink) const { return arcAbove(sources_ + sink).source == kUnmet; }
  const TransportLabel& sourceLabel(int source) const { return labels_[source]; }
  TransportLabel sinkLabel(int sink) const { return labelBelow(nodes_[sources_ + sink]); }

  // Sends all that it can round the arc's cycle, and swaps the arc for one that this empties.
  void pivot(const TransportArc& entering);

  // The sources whose labels the last pivot changed.
  std::span<const int> relabelled() const { return relabelled_; }

  std::vector<Shipment> shipments() const;

 private:
  static constexpr int kNone = -1;

  // Sources come first, then sinks, then the root.
  struct Node {
    int parent = kNone;
    int origin = kUnmet;  // of a sink's arc from the root
    double flow = 0;      // on the arc to or from the parent
    double cost = 0;      // likewise
  };

  // A sink is among its parent's children only while it has children itself.
  struct Links {
    int firstChild = kNone;
    int previous = kNone;
    int next = kNone;
  };

  struct Cycle {
    int apex;
    int leaving;  // the node below the arc that empties
    bool leavesOnHeadSide;
    double flow;
  };

  TransportLabel labelBelow(const Node& sink) const {
    if (sink.cost == kInfinity) return {.depth = 1, .starved = true};
    const TransportLabel& above = labels_[sink.parent == root_ ? sources_ : sink.parent];
    const double price = above.price + sink.cost;
    return {price, above.error + kSumRoundoff * std::abs(price), above.depth + 1, above.starved};
  }

  bool isSource(int node) const { return node < sources_; }
  int depthOf(int node) const;
  TransportArc arcAbove(int node) const;
  Cycle cycleOf(int tail, int head) const;
  void send(double flow, int from, int apex);
  void rehang(int node, Node above, int last);
  void link(int node);
  void unlink(int node);
  void relabel(int top);
  std::vector<double> exactFlows() const;
  bool balances(std::span<const double> flows) const;

  int sources_;
  int root_;
  std::vector<double> amounts_;  // by node: the supply or the demand
  std::vector<Node> nodes_;
  std::vector<Links> links_;
  std::vector<TransportLabel> labels_;  // by source, then the root's
  std::vector<int> relabelled_;
};

}  // namespace flowplan::lp
