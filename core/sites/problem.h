// What the search for sites needs to know of a model, gathered in one pass over its routes.
//
// Every plant is a *site* here. One that is no candidate is open from the start, at no cost.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "core/model/model.h"
#include "core/pricing/objective.h"

namespace flowplan::sites {

enum class State : std::uint8_t { kClosed, kOpen, kFree };
// By plant. With no free site it is a *choice*.
using States = std::vector<State>;

inline State opposite(State state) { return state == State::kOpen ? State::kClosed : State::kOpen; }

// A term made smaller by more than a few additions can round it up.
inline double lowered(double term) { return term * (term < 0 ? 1 + 0x1p-49 : 1 - 0x1p-49); }

// The greatest number that both are whole multiples of, if they are equal or whole. Otherwise 0.
double commonUnit(double one, double other);

// A sum in doubles, less all that the rounding of its terms and of its additions could have added.
class LowSum {
 public:
  void operator+=(double term) {
    sum_ += term;
    size_ += std::abs(term);
    ++count_;
  }
  // A term that is itself a sum of `count` terms of one sign.
  void add(double term, int count) {
    *this += term;
    count_ += count;
  }
  double error() const { return 0x1p-52 * (count_ + 4) * size_; }
  double value() const { return size_ < kInfinity ? sum_ - error() : sum_; }

 private:
  double sum_ = 0;
  double size_ = 0;
  int count_ = 0;
};

struct Problem {
  Problem(const Model& of, Objective aim);

  int siteCount() const { return model.sizes().plants; }
  int productCount() const { return model.sizes().products; }
  bool countsCosts() const { return objective.costs() == Costs::kCounted; }
  // Of an open route.
  double costOf(const Model::Place& place) const { return countsCosts() ? model.cost(place) : 0; }
  // Whether it is served by last legs, as a depot's own demand is not.
  bool isFinal(Demand demand) const {
    return model.demands()[demand] > 0 && model.depotOf(demand) == Model::kNoDepot;
  }
  bool hasMinimum(int site) const;

  const Model& model;
  Objective objective;

  States start;                       // with what is settled before any search
  std::vector<double> fixedCosts;     // by site
  std::vector<double> shortageCosts;  // by demand
  std::vector<double> totals;         // the demand, by product
  std::vector<double> reach;         // by site and product: the final demand that must be met and has a route
  std::vector<double> meanLoads;     // by transport
  std::vector<char> feedsDepots;     // by site
  std::vector<double> fingerprints;  // by site: the same for sites with the same routes
  // By site: the resource that is likeliest to run out, which its own problem keeps. −1 if none has a limit.
  std::vector<int> scarcest;

  double meanDemand = 1;
  double dearestPath = 0;  // no unit costs or earns more on its way
  double stake = 0;        // a sum of money of the size that a choice decides
  double ceiling = 0;      // if a choice has a plan, its cheapest costs less
  double costUnit = 0;     // unless it is 0, every choice's value is a whole multiple of it

 private:
  void surveyRoutes();
  void findScarcest();
  void findGrain();
  void settleSites();
};

}  // namespace flowplan::sites
