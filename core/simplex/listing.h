// Draws up the list of routes for a program: one pass over all of them at given prices.
#pragma once

#include <vector>

#include "core/pricing/objective.h"
#include "core/pricing/valuation.h"
#include "core/simplex/scaling.h"

namespace flowplan::simplex {

// Keeps the routes with the smallest gaps, where a gap is a value above the demand's least for a unit of
// mass.
class NearestRoutes {
 public:
  explicit NearestRoutes(size_t budget) : budget_(budget) {}

  // No route that was left out has a smaller gap.
  double margin() const { return margin_; }

  // Offers the routes that the pricer has just valued.
  void offer(const Pricer& pricer, Demand demand, double least, double unitMass);
  void offer(Option option, double gap);

  // Merges them into a sorted list, and gives how many were new.
  size_t addTo(std::vector<Option>& options);

 private:
  struct Gapped {
    Option option;
    double gap;
  };

  void narrow();

  size_t budget_;
  double margin_ = 1e200;
  std::vector<Gapped> found_;
};

// Both are sorted. Gives how many were new.
size_t merge(std::vector<Option>& options, const std::vector<Option>& more);

// Every open route, stock and allowed shortage, sorted.
std::vector<Option> everyOption(const Model& model, const Objective& objective);

// Calls visit(route) for those of a demand's options that are no routes: a depot's two, and the shortage.
template <class Visit>
void forEachOtherOption(const Objective& objective, Demand demand, Visit visit) {
  for (const Route route : {kFromDepot, kStock, kShortage}) {
    if (objective.costOf(demand, route) < kInfinity) visit(route);
  }
}

}  // namespace flowplan::simplex
