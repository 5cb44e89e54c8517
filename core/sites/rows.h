// The rows that are priced, so that the rest falls apart by site: the demands first, in their own order, and
// then
//
//   limits       Σ use · x ≤ amount,  where a site's own limit is there only if the site is open
//   passages     an open candidate sends depots no more of a product than is demanded, and a closed one none
//   site rules   each as two rows, at most and at least
//
// A row that is left out only weakens the bound. It has the spare row, whose price stays 0.
#pragma once

#include <span>
#include <vector>

#include "core/sites/problem.h"
#include "core/sites/rules.h"

namespace flowplan::sites {

class Rows {
 public:
  static constexpr int kNoOwner = -1;

  struct Capacity {
    int row;
    int owner;
    double amount;
  };

  Rows(const Problem& problem, const Rules& rules, bool pricesEveryRule);

  int count() const { return static_cast<int>(mobilities_.size()); }
  int spare() const { return spare_; }
  int rowOf(Limit limit) const { return rowOfLimit_[limit]; }
  int laneRowOf(LimitKind kind, const Model::Place& place) const {
    const Model& model = problem_.model;
    return pricesLanes_ && model.laneShape(kind).isGiven ? rowOf(model.laneOf(kind, place)) : spare_;
  }
  int passageOf(int site, int product) const {
    return passages_[site] == spare_ ? spare_ : passages_[site] + product;
  }
  int atMostOf(int rule) const { return firstRule_ + 2 * rule; }
  int atLeastOf(int rule) const { return firstRule_ + 2 * rule + 1; }
  bool pricesLanes() const { return pricesLanes_; }
  bool pricesMinimums() const { return pricesMinimums_; }

  // The right sides of the limits and the passages.
  std::span<const Capacity> capacities() const { return capacities_; }

  // By row. A price moves by its row's violation times this, so that a step does not depend on units.
  std::span<const double> mobilities() const { return mobilities_; }
  std::span<const double> lowest() const { return lowest_; }
  std::span<const double> highest() const { return highest_; }

 private:
  int add(double mobility, double lowest = 0, double highest = kInfinity);
  int addCapacity(int owner, double amount, double use);
  void addResources(int site);
  void addLane(Limit lane);

  const Problem& problem_;
  std::vector<double> mobilities_;
  std::vector<double> lowest_;
  std::vector<double> highest_;
  std::vector<Capacity> capacities_;
  int spare_ = 0;
  int firstRule_ = 0;
  std::vector<int> rowOfLimit_;
  std::vector<int> passages_;  // by site: the first product's
  bool pricesLanes_ = false;
  bool pricesMinimums_ = false;
};

}  // namespace flowplan::sites
