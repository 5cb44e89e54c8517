// Chooses the routes that are arcs of the graph.
//
// Where the routes are few, all are. Otherwise each market starts with its few cheapest, and after each solve
// a pass over the rest adds those that would save something.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "core/network/graph.h"

namespace flowplan::network {

class Lister {
 public:
  Lister(const Model& model, std::span<const int> markets, Graph& graph);

  // It also makes a first plan of them, where there is no depot.
  void listFirstRoutes();
  // At the simplex's potentials. Gives false if there is none.
  bool listSavingRoutes();

 private:
  struct Chooser {
    double regret;  // what a unit loses on the next best route
    int market;
    int firstArc;  // its arcs, the cheapest first
    int endArc;
  };

  bool isWide() const;
  void listEveryRoute();
  void listAtRoughPrices();
  void evenOutPlants();
  void listCheapest();
  void noteChooser(int market, double regret, int firstArc);
  void startGreedily();
  void takeWhatIsLeft(int market);

  void setCharge(int plant, double price);
  void hideFullRoutes(int market);
  void showFullRoutes();
  const double* costsOf(int market) const { return model_.routes().costs(market, 0); }
  int slots() const { return static_cast<int>(charges_.size()); }

  const Model& model_;
  std::span<const int> markets_;
  Graph& graph_;
  bool listsAll_;
  std::vector<Chooser> choosers_;
  std::vector<double> charges_;                 // by slot: the making cost and the plant's price
  std::vector<std::pair<int, double>> hidden_;  // charges, with their slots
};

}  // namespace flowplan::network
