// A model with one product and no fleet limit as a minimum-cost flow problem.
//
// The root stands for everything outside: it takes unused supply, and gives stock, shortages and whatever a
// plant with no limit makes. A market is a node. A plant is one if its resources bound what it ships; an
// unbounded depot is its market's node. Routes become arcs only when they are listed.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/lp/network_simplex.h"
#include "core/model/model.h"
#include "core/model/solution.h"
#include "core/pricing/valuation.h"

namespace flowplan::network {

class Graph {
 public:
  static constexpr int kNoArc = -1;

  // `markets` are all of them, in the order of their nodes.
  Graph(const Model& model, std::span<const int> markets);

  // False if some minimum plainly cannot be kept. Nothing else may then be asked.
  bool isConsistent() const { return isConsistent_; }
  bool isWhole() const { return isWhole_; }

  lp::NetworkSimplex& simplex() { return simplex_; }
  int nodeOfPlant(int plant) const { return plants_[plant].node; }
  double supplyOf(int plant) const { return plants_[plant].most; }
  int nodeOfMarket(int market) const { return nodeOfMarket_[market]; }
  // What the market still lacks, and a plant has left, before any pivot has rerouted them.
  bool isUnmet(int market) const { return simplex_.isInTree(rootArcs_[nodeOfMarket_[market]]); }
  bool hasRoomAt(int node) const {
    return node == lp::NetworkSimplex::kRoot || simplex_.isInTree(rootArcs_[node]);
  }

  // Gives kNoArc for a route that has no room above its minimum. Those with a minimum are listed already.
  int list(const Model::Place& place);
  void reserve(size_t routes);
  void listRoutesInto(int market, bool isCheapestFirst);
  bool isListed(int market, int slot) const {
    int at = firstOfMarket_[market];
    while (at != kNoArc && listed_[at].slot != slot) at = listed_[at].next;
    return at != kNoArc;
  }
  // Calls visit(slot) for the market's listed routes that can carry no more.
  template <class Visit>
  void forEachFullRoute(int market, Visit visit) const {
    for (int at = firstOfMarket_[market]; at != kNoArc; at = listed_[at].next) {
      if (listed_[at].arc == kNoArc || simplex_.isAtCapacity(listed_[at].arc)) visit(listed_[at].slot);
    }
  }

  // Demand that must be met, and minimums, may be missed at this cost for a unit.
  double penalty() const { return penalty_; }
  void setPenalty(double penalty);
  double largestListedCost() const { return largestCost_; }
  bool paysPenalty() const;

  // These read the simplex's optimum.
  Plan plan() const;
  Prices prices() const;
  // The routes in the tree, including those that carry nothing.
  std::vector<Option> treeRoutes() const;

 private:
  struct PlantBounds {
    double least = 0;
    double most = kInfinity;
    int leastResource = 0;
    int mostResource = 0;
    int source = 0;  // the node that it draws on
    int node = 0;
  };
  struct Listed {
    int arc;
    int market;
    int slot;
    int next;  // of the same market
    double minimum;
  };
  struct SideArc {
    int arc;
    Option option;
  };

  PlantBounds boundsOf(int plant);
  int addNode(double supply);
  void addPlants();
  void addMarketArcs(int market);
  void listMinimums();
  void addRootArcs();
  Model::Place placeOf(const Listed& listed) const;
  double laneBound(LimitKind kind, const Model::Place& place) const;
  void notePrice(Prices& prices, const Listed& listed, std::span<const DoubleDouble> potentials) const;

  const Model& model_;
  std::span<const int> markets_;
  lp::NetworkSimplex simplex_;
  std::vector<double> supplies_;  // by node
  std::vector<int> rootArcs_;     // by node
  std::vector<int> nodeOfMarket_;
  std::vector<PlantBounds> plants_;
  std::vector<Listed> listed_;
  std::vector<Model::Place> open_;  // of the market that is being listed
  std::vector<int> firstOfMarket_;
  std::vector<SideArc> sideArcs_;  // stocks and shortages
  std::vector<int> penalisedArcs_;
  double headroom_ = 0;
  double penalty_ = 0;
  double largestCost_ = 0;
  bool isConsistent_ = true;
  bool isWhole_ = true;
};

}  // namespace flowplan::network
