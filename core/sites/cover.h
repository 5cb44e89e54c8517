// The open sites must have room for the demand that may not go short:  Σ capacity · open ≥ need.
//
// A linear program implies this. Kept as a condition on whole sites, it makes the bound stronger than that
// program's (Cornuéjols, Sridharan and Thizy, 1991).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/sites/problem.h"
#include "core/sites/rules.h"

namespace flowplan::sites {

class Cover {
 public:
  explicit Cover(const Problem& problem);

  // False if it says no more than that some site is open.
  bool exists() const { return need_ > 0; }
  double capacityOf(int site) const { return capacities_[site]; }
  // The open sites' capacity less the need.
  double surplusOf(const States& choice) const;

  // A knapsack problem, by dynamic programming outward from the greedy choice (Pisinger, 1997). Where that
  // takes too long, the value is a bound and the choice the best found.
  void select(std::span<const double> worths, const States& states, Selection& selection);
  // Of a unit of capacity, in the last selection.
  double price() const { return price_; }

 private:
  struct Item {
    double ratio;
    double worth;
    double capacity;
    int site;
  };
  // The greedy choice with some items flipped.
  struct Partial {
    double surplus;
    double worth;
    std::uint64_t flips;
  };

  void adopt(std::vector<double> capacities, double need, const States& start);
  double improve(int split, Partial greedy, States& choice);
  void branchOn(const Partial& change, double addRatio, double dropRatio, Partial& best);

  std::vector<double> capacities_;  // by site
  double need_ = 0;
  double tightness_ = 0;  // the share of the candidates' capacity that is needed
  double unit_ = 0;       // divides every free site's capacity, unless it is 0
  double price_ = 0;

  std::vector<Item> items_;
  std::vector<Partial> partials_;  // by falling surplus and worth
  std::vector<Partial> merged_;
  std::vector<int> flippable_;  // sites, by bit
};

}  // namespace flowplan::sites
