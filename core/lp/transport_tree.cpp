#include "core/lp/transport_tree.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace flowplan::lp {
namespace {

// Supplies count as this share larger, so that data which balances but for rounding is feasible.
constexpr double kAllowance = 0x1p-35;
// The flows worked out from the true supplies are used if they hold each node within this share.
constexpr double kBalanceTolerance = 1e-10;

}  // namespace

TransportTree::TransportTree(std::span<const double> supplies, std::span<const double> demands)
    : sources_(static_cast<int>(supplies.size())),
      root_(sources_ + static_cast<int>(demands.size())),
      amounts_(supplies.begin(), supplies.end()),
      nodes_(root_ + 1),
      links_(root_ + 1),
      labels_(sources_ + 1) {
  amounts_.insert(amounts_.end(), demands.begin(), demands.end());
  for (int node = 0; node < root_; ++node) {
    nodes_[node] = {.parent = root_, .flow = amounts_[node] * (isSource(node) ? 1 + kAllowance : 1)};
    if (isSource(node)) link(node);
  }
}

int TransportTree::depthOf(int node) const {
  if (node == root_) return 0;
  if (isSource(node)) return labels_[node].depth;
  const int parent = nodes_[node].parent;
  return parent == root_ ? 1 : labels_[parent].depth + 1;
}

TransportArc TransportTree::arcAbove(int node) const {
  const Node& below = nodes_[node];
  if (isSource(node)) return {node, below.parent == root_ ? kUnused : below.parent - sources_, below.cost};
  return {below.parent == root_ ? below.origin : below.parent, node - sources_, below.cost};
}

void TransportTree::pivot(const TransportArc& entering) {
  const bool fromRoot = entering.source == kUnmet || amounts_[entering.source] == kInfinity;
  const int tail = fromRoot ? root_ : entering.source;
  const int head = entering.sink == kUnused ? root_ : sources_ + entering.sink;
  const Cycle cycle = cycleOf(tail, head);
  if (cycle.flow > 0) {
    send(cycle.flow, head, cycle.apex);
    send(-cycle.flow, tail, cycle.apex);
  }
  const auto [top, parent] = cycle.leavesOnHeadSide ? std::pair(head, tail) : std::pair(tail, head);
  rehang(top, {parent, entering.source, cycle.flow, entering.cost}, cycle.leaving);
  relabel(top);
}

// The flow runs from the apex down to the tail, and from the head back up. Of the arcs that empty, the last
// on that way leaves, which keeps the tree strongly feasible.
TransportTree::Cycle TransportTree::cycleOf(int tail, int head) const {
  Cycle tailSide{kNone, kNone, false, kInfinity};
  Cycle headSide{kNone, kNone, true, kInfinity};
  for (int lead = depthOf(head) - depthOf(tail); tail != head;) {
    if (lead > 0) {
      if (!isSource(head) && nodes_[head].flow <= headSide.flow) {
        headSide.leaving = head;
        headSide.flow = nodes_[head].flow;
      }
      head = nodes_[head].parent;
      --lead;
    } else {
      if (isSource(tail) && nodes_[tail].flow < tailSide.flow) {
        tailSide.leaving = tail;
        tailSide.flow = nodes_[tail].flow;
      }
      tail = nodes_[tail].parent;
      ++lead;
    }
  }
  Cycle cycle = headSide.flow <= tailSide.flow ? headSide : tailSide;
  cycle.apex = head;
  return cycle;
}

void TransportTree::send(double flow, int from, int apex) {
  for (int node = from; node != apex; node = nodes_[node].parent) {
    nodes_[node].flow += isSource(node) ? flow : -flow;
  }
}

// Hangs the node by a new arc, and turns over the path from it up to `last`, whose old arc is dropped.
void TransportTree::rehang(int node, Node above, int last) {
  for (;;) {
    const Node old = nodes_[node];
    const bool isListed = isSource(node) || links_[node].firstChild != kNone;
    if (isListed) unlink(node);
    nodes_[node] = above;
    if (isListed) link(node);
    if (node == last) return;
    above = {.parent = node, .flow = old.flow, .cost = old.cost};
    node = old.parent;
  }
}

void TransportTree::link(int node) {
  const int parent = nodes_[node].parent;
  const int next = std::exchange(links_[parent].firstChild, node);
  links_[node].previous = kNone;
  links_[node].next = next;
  if (next != kNone) {
    links_[next].previous = node;
  } else if (isSource(node) && parent != root_) {
    link(parent);
  }
}

void TransportTree::unlink(int node) {
  const int parent = nodes_[node].parent;
  const int previous = links_[node].previous;
  const int next = links_[node].next;
  (previous == kNone ? links_[parent].firstChild : links_[previous].next) = next;
  if (next != kNone) links_[next].previous = previous;
  if (isSource(node) && parent != root_ && links_[parent].firstChild == kNone) unlink(parent);
}

// Each label comes afresh from the parent's, so that rounding does not build up over pivots.
void TransportTree::relabel(int top) {
  relabelled_.clear();
  const auto labelSource = [&](int source, const TransportLabel& above) {
    const double price = above.price - nodes_[source].cost;
    labels_[source] = {price, above.error + kSumRoundoff * std::abs(price), above.depth + 1, above.starved};
    relabelled_.push_back(source);
  };
  const auto labelChildren = [&](int sink) {
    const TransportLabel above = labelBelow(nodes_[sink]);
    for (int child = links_[sink].firstChild; child != kNone; child = links_[child].next) {
      labelSource(child, above);
    }
  };
  const auto label = [&](int node) {
    if (!isSource(node)) return labelChildren(node);
    const int parent = nodes_[node].parent;
    labelSource(node, parent == root_ ? labels_[sources_] : labelBelow(nodes_[parent]));
  };

  if (top == root_) {
    for (int child = links_[top].firstChild; child != kNone; child = links_[child].next) label(child);
  } else {
    label(top);
  }
  for (size_t done = 0; done < relabelled_.size();) {
    const int source = relabelled_[done++];
    for (int sink = links_[source].firstChild; sink != kNone; sink = links_[sink].next) labelChildren(sink);
  }
}

// By node: the flows that the tree gives from the true supplies, with rounding's dust made 0.
std::vector<double> TransportTree::exactFlows() const {
  std::vector<int> order(root_);
  std::iota(order.begin(), order.end(), 0);
  const auto inner = std::partition(order.begin(), order.end(), [&](int node) {
    return !isSource(node) && links_[node].firstChild == kNone;
  });
  std::sort(inner, order.end(), [&](int one, int other) {
    return std::pair(depthOf(one), one) > std::pair(depthOf(other), other);
  });

  std::vector<double> flows = amounts_;
  std::vector<double> errors(root_);
  for (const int node : order) {
    if (amounts_[node] == kInfinity) continue;
    errors[node] += kSumRoundoff * amounts_[node];
    if (flows[node] <= errors[node]) flows[node] = 0;
    const int parent = nodes_[node].parent;
    if (parent == root_) continue;
    flows[parent] -= flows[node];
    errors[parent] += errors[node] + kSumRoundoff * std::abs(flows[parent]);
  }
  return flows;
}

bool TransportTree::balances(std::span<const double> flows) const {
  std::vector<double> totals(flows.begin(), flows.end());
  for (int node = 0; node < root_; ++node) {
    if (nodes_[node].parent != root_) totals[nodes_[node].parent] += flows[node];
  }
  for (int node = 0; node < root_; ++node) {
    if (std::abs(totals[node] - amounts_[node]) > kBalanceTolerance * amounts_[node]) return false;
  }
  return true;
}

std::vector<Shipment> TransportTree::shipments() const {
  std::vector<double> flows = exactFlows();
  // A large node's rounding has landed on a tiny one. The flows that the pivots kept hold at every node.
  if (!balances(flows)) {
    for (int node = 0; node < root_; ++node) flows[node] = nodes_[node].flow;
  }
  std::vector<Shipment> shipments;
  shipments.reserve(root_);
  for (int node = 0; node < root_; ++node) {
    const TransportArc arc = arcAbove(node);
    if (arc.sink != kUnused && flows[node] > 0) shipments.push_back({arc.source, arc.sink, flows[node]});
  }
  return shipments;
}

}  // namespace flowplan::lp
