#include "core/lp/network_simplex.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <utility>

namespace flowplan::lp {
namespace {

constexpr long kPivotsBetweenStopChecks = 256;
// Of the largest potential. Whole costs add up exactly, so with them it need only be less than 1.
constexpr double kPotentialRoundoff = 0x1p-44;
constexpr double kWholeTolerance = 0.5;
constexpr double kBlockShare = 1;  // of the square root of the near arcs
constexpr int kSmallestBlock = 10;
constexpr int kSampledArcs = 255;
constexpr double kNearArcsToNode = 1.8;
constexpr double kNearArcsToSaving = 2;
constexpr double kLargestNearShare = 0.7;  // beyond it, all the arcs are taken

}  // namespace

void NetworkSimplex::reserveArcs(size_t count) {
  arcs_.reserve(count);
  capacities_.reserve(count);
  isReversed_.reserve(count);
}

int NetworkSimplex::addArc(int tail, int head, double cost, double capacity) {
  assert(capacity > 0 && tail != head);
  arcs_.push_back({tail, head, cost});
  capacities_.push_back(capacity);
  isReversed_.push_back(0);
  return arcCount() - 1;
}

void NetworkSimplex::start(std::span<const double> supplies, std::span<const int> rootArcs) {
  const int count = static_cast<int>(supplies.size());
  nodes_.assign(count, {kNone, count});
  treeArcs_.assign(rootArcs.begin(), rootArcs.end());
  next_.resize(count);
  previous_.resize(count);
  last_.resize(count);
  potentials_.resize(count);
  for (int node = 0; node < count; ++node) {
    link(node, (node + 1) % count);
    last_[node] = node;
    if (node == kRoot) continue;
    assert((arcs_[rootArcs[node]].from == node) == (supplies[node] >= 0));
    nodes_[node] = supplies[node] >= 0 ? Node{kRoot, 1, kInfinity, supplies[node]}
                                       : Node{kRoot, 1, -supplies[node], kInfinity};
  }
  treeArcs_[kRoot] = kNone;
  last_[kRoot] = count - 1;
  relabel();
}

void NetworkSimplex::relabel() {
  double largest = 0;
  bool areWhole = true;
  potentials_[kRoot] = 0;
  for (int node = next_[kRoot]; node != kRoot; node = next_[node]) {
    const Arc& arc = arcs_[treeArcs_[node]];
    potentials_[node] = potentials_[nodes_[node].parent] + (arc.to == node ? arc.cost : -arc.cost);
    largest = std::max(largest, std::abs(potentials_[node]));
    areWhole &= arc.cost == std::floor(arc.cost);
  }
  tolerance_ = kPotentialRoundoff * largest;
  if (areWhole && largest < 0x1p51) tolerance_ = std::min(tolerance_, kWholeTolerance);
}

std::vector<DoubleDouble> NetworkSimplex::exactPotentials() const {
  std::vector<DoubleDouble> potentials(nodes_.size());
  for (int node = next_[kRoot]; node != kRoot; node = next_[node]) {
    const Arc& arc = arcs_[treeArcs_[node]];
    potentials[node] = potentials[nodes_[node].parent];
    potentials[node] += arc.to == node ? arc.cost : -arc.cost;
  }
  return potentials;
}

double NetworkSimplex::flowOf(int arc) const {
  const int tail = tailOf(arc);
  const int head = headOf(arc);
  if (treeArcs_[tail] == arc) return nodes_[tail].roomDown;
  if (treeArcs_[head] == arc) return nodes_[head].roomUp;
  return isReversed_[arc] != 0 ? capacities_[arc] : 0;
}

// Pivots shift the potentials, and rounding builds up in them. So each round works them out afresh, and the
// search ends only when fresh ones show nothing to gain.
bool NetworkSimplex::optimise(Monitor& monitor) {
  const long mostPivots = pivots_ + 1000 + 200L * (arcCount() + static_cast<long>(nodes_.size()));
  relabel();
  for (long before = -1; pivots_ > before && pivots_ < mostPivots && chooseNearArcs(); relabel()) {
    before = pivots_;
    parkLeaves();
    const bool goesOn = runPivots(monitor);
    restoreLeaves();
    if (!goesOn) return false;
  }
  return true;
}

// Those that would save something, a few times as many that nearly would, and the tree's. False if none
// would.
bool NetworkSimplex::chooseNearArcs() {
  const int count = arcCount();
  reducedCosts_.resize(count);
  int saving = 0;
  for (int arc = 0; arc < count; ++arc) {
    const double reduced = arcs_[arc].cost + potentials_[arcs_[arc].from] - potentials_[arcs_[arc].to];
    reducedCosts_[arc] = reduced;
    saving += static_cast<int>(reduced < -tolerance_);
  }
  if (saving == 0) return false;
  const double wanted = kNearArcsToNode * static_cast<double>(nodes_.size()) + kNearArcsToSaving * saving;
  double ceiling = kInfinity;
  if (wanted < kLargestNearShare * count) {
    std::array<double, kSampledArcs> sample{};
    for (size_t at = 0; at < sample.size(); ++at) {
      sample[at] = reducedCosts_[static_cast<size_t>(0x1p-32 *
                                                     (static_cast<std::uint32_t>(at) * 0x9E3779B9U) * count)];
    }
    const auto quantile = sample.begin() + static_cast<int>(wanted / count * kSampledArcs);
    std::nth_element(sample.begin(), quantile, sample.end());
    ceiling = std::max(*quantile, tolerance_);
  }
  nearArcs_.resize(count);
  int kept = 0;
  for (int arc = 0; arc < count; ++arc) {
    nearArcs_[kept] = arc;
    kept += static_cast<int>(reducedCosts_[arc] <= ceiling);
  }
  nearArcs_.resize(kept);
  return true;
}

// A leaf whose only near arc is the tree's is on no cycle. Out of the ring, no pivot has to shift its
// potential.
void NetworkSimplex::parkLeaves() {
  degrees_.assign(nodes_.size(), 0);
  for (const int arc : nearArcs_) {
    degrees_[arcs_[arc].from] += static_cast<int>(treeArcs_[arcs_[arc].from] != arc);
    degrees_[arcs_[arc].to] += static_cast<int>(treeArcs_[arcs_[arc].to] != arc);
  }
  const auto isIdle = [&](int node) { return degrees_[node] == 0 && nodes_[node].size == 1; };
  std::erase_if(nearArcs_, [&](int arc) { return isIdle(arcs_[arc].from) || isIdle(arcs_[arc].to); });
  for (int node = 1; node < static_cast<int>(nodes_.size()); ++node) {
    if (!isIdle(node)) continue;
    parked_.push_back(node);
    link(previous_[node], next_[node]);
  }
  recountSubtrees();
}

void NetworkSimplex::restoreLeaves() {
  for (const int leaf : parked_) {
    link(leaf, next_[nodes_[leaf].parent]);
    link(nodes_[leaf].parent, leaf);
  }
  recountSubtrees();
  parked_.clear();
}

void NetworkSimplex::recountSubtrees() {
  if (parked_.empty()) return;
  for (int node = 0; node < static_cast<int>(nodes_.size()); ++node) {
    nodes_[node].size = 1;
    last_[node] = node;
  }
  for (int node = previous_[kRoot]; node != kRoot; node = previous_[node]) {
    Node& parent = nodes_[nodes_[node].parent];
    if (parent.size == 1) last_[nodes_[node].parent] = last_[node];
    parent.size += nodes_[node].size;
  }
}

bool NetworkSimplex::runPivots(Monitor& monitor) {
  blockSize_ = std::max(kSmallestBlock, static_cast<int>(kBlockShare * std::sqrt(nearArcs_.size())));
  nextArc_ = 0;
  const long most = nodes_[kRoot].size + kSmallestBlock;
  for (long done = 0; done < most; ++done) {
    if (done % kPivotsBetweenStopChecks == 0 && monitor.shouldStop()) return false;
    const int arc = findEnteringArc();
    if (arc == kNone || isInTree(arc)) break;
    pivot(arc);
  }
  return true;
}

// The best arc of the first block that has a good one.
int NetworkSimplex::findEnteringArc() {
  const Arc* const arcs = arcs_.data();
  const int* const near = nearArcs_.data();
  const double* const potentials = potentials_.data();
  const int count = static_cast<int>(nearArcs_.size());
  int best = kNone;
  double least = -tolerance_;
  for (int seen = 0; seen < count && best == kNone;) {
    if (nextArc_ == count) nextArc_ = 0;
    const int end = std::min(nextArc_ + blockSize_, count);
    for (int at = nextArc_; at < end; ++at) {
      const Arc& arc = arcs[near[at]];
      const double reduced = arc.cost + potentials[arc.from] - potentials[arc.to];
      if (reduced < least) {
        least = reduced;
        best = near[at];
      }
    }
    seen += end - nextArc_;
    nextArc_ = end;
  }
  return best;
}

void NetworkSimplex::reverse(int arc) {
  arcs_[arc] = {arcs_[arc].to, arcs_[arc].from, -arcs_[arc].cost};
  isReversed_[arc] ^= 1;
}

// The cycle runs down from the apex, along the arc, and up again. Of the arcs that fill first, the last
// leaves.
void NetworkSimplex::pivot(int arc) {
  ++pivots_;
  const auto [from, to, cost] = arcs_[arc];
  Node* const nodes = nodes_.data();
  double roomDown = capacities_[arc];
  double roomUp = kInfinity;
  int blocksDown = kNone;
  int blocksUp = kNone;
  int apex = from;
  for (int other = to; apex != other;) {
    if (nodes[apex].size < nodes[other].size) {
      blocksDown = nodes[apex].roomDown < roomDown ? apex : blocksDown;
      roomDown = nodes[apex].roomDown < roomDown ? nodes[apex].roomDown : roomDown;
      apex = nodes[apex].parent;
    } else {
      blocksUp = nodes[other].roomUp <= roomUp ? other : blocksUp;
      roomUp = nodes[other].roomUp <= roomUp ? nodes[other].roomUp : roomUp;
      other = nodes[other].parent;
    }
  }
  const double flow = std::min(roomDown, roomUp);
  assert(flow < kInfinity);
  for (int node = from; node != apex && flow > 0; node = nodes[node].parent) {
    nodes[node].roomDown -= flow;
    nodes[node].roomUp += flow;
  }
  for (int node = to; node != apex && flow > 0; node = nodes[node].parent) {
    nodes[node].roomUp -= flow;
    nodes[node].roomDown += flow;
  }

  const bool leavesOnTheWayUp = roomUp <= roomDown;
  const int top = leavesOnTheWayUp ? blocksUp : blocksDown;
  if (top == kNone) return reverse(arc);
  if ((arcs_[treeArcs_[top]].from == top) == leavesOnTheWayUp) reverse(treeArcs_[top]);
  const double reduced = cost + potentials_[from] - potentials_[to];
  const double rest = capacities_[arc] - flow;
  const int size = nodes[top].size;
  shiftPotentials(top, leavesOnTheWayUp ? reduced : -reduced);
  cut(top, apex);
  regraft(top, leavesOnTheWayUp ? to : from,
          leavesOnTheWayUp ? Node{from, size, flow, rest} : Node{to, size, rest, flow}, arc, apex);
}

// Only differences matter, so the smaller side moves. The ring is walked from both ends, to wait less for
// memory.
void NetworkSimplex::shiftPotentials(int top, double change) {
  int count = nodes_[top].size;
  int first = top;
  int last = last_[top];
  if (2 * count > nodes_[kRoot].size) {
    count = nodes_[kRoot].size - count;
    first = next_[last];
    last = previous_[top];
    change = -change;
  }
  double* const potentials = potentials_.data();
  const int* const next = next_.data();
  const int* const previous = previous_.data();
  for (; count >= 2; count -= 2, first = next[first], last = previous[last]) {
    potentials[first] += change;
    potentials[last] += change;
  }
  if (count == 1) potentials[first] += change;
}

// Takes the subtree out of the ring. Sizes from the apex up stay, since it will hang below the apex again.
void NetworkSimplex::cut(int top, int apex) {
  const int before = previous_[top];
  const int end = last_[top];
  link(before, next_[end]);
  for (int node = nodes_[top].parent; node != kNone && last_[node] == end; node = nodes_[node].parent)
    last_[node] = before;
  for (int node = nodes_[top].parent; node != apex; node = nodes_[node].parent)
    nodes_[node].size -= nodes_[top].size;
}

// Turns the path from newTop to top upside down. Each node on it then follows its old child's subtree in the
// ring, with what it had before and after that subtree.
void NetworkSimplex::regraft(int top, int newTop, Node above, int arc, int apex) {
  const int parent = above.parent;
  const int total = above.size;
  int tail = last_[newTop];
  int childLast = tail;
  int beforeChild = previous_[newTop];
  int afterChild = next_[tail];
  for (int node = newTop;;) {
    const Node old = std::exchange(nodes_[node], above);
    arc = std::exchange(treeArcs_[node], arc);
    if (node == top) break;
    above = {node, total - old.size, old.roomDown, old.roomUp};
    node = old.parent;
    const int before = previous_[node];
    link(tail, node);
    tail = beforeChild;
    if (last_[node] != childLast) {
      link(tail, afterChild);
      tail = childLast = last_[node];
      afterChild = next_[tail];
    }
    beforeChild = before;
  }
  for (int node = top; node != parent; node = nodes_[node].parent) last_[node] = tail;
  link(tail, next_[parent]);
  link(parent, newTop);
  for (int node = parent; node != kNone && last_[node] == parent; node = nodes_[node].parent)
    last_[node] = tail;
  for (int node = parent; node != apex; node = nodes_[node].parent) nodes_[node].size += total;
}

}  // namespace flowplan::lp
