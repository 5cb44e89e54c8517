// An optimal basis over the routes that are nearest to use, or over all of them if they are few.
//
// What a walk from it shows holds for the whole model only if no route outside the list has become worth
// using by the end. confirm() checks that, and looks only at the demands whose unlisted routes could have.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/model/solution.h"
#include "core/simplex/program.h"

namespace flowplan::analysis {

class RestrictedBasis {
 public:
  // The model must outlive this. `wanted` are listed too.
  RestrictedBasis(const Model& model, const Solution& optimum, const std::vector<Option>& wanted);

  const Model& model() const { return model_; }
  double typicalCost() const { return scaling_.typicalCost(); }
  simplex::Program& program() { return *program_; }
  // Whether a route outside the list may tie with the basis.
  bool hidesTies() const { return margin_ == 0; }

  // How far a walk has moved: the duals by row, and the prices by limit besides. `woken` is a demand of 0
  // that takes part. Gives false if an unlisted route pays there, and then has more routes ready for
  // rebuild().
  struct Move {
    std::span<const Entry> duals;
    std::span<const Entry> tolls;
    std::optional<Demand> woken;
  };
  bool confirm(const Move& move);
  // Gives false if there is nothing to add, or if it has been done too often.
  bool rebuild();

 private:
  void listNearest(const Objective& objective);
  void build();
  double largestUse(Limit limit) const;
  bool isUndercut(Demand demand, double rise);

  const Model& model_;
  Scaling scaling_;
  simplex::Start start_;
  std::vector<Option> options_;
  std::vector<Option> pending_;
  double margin_ = kInfinity;
  // By demand, for a unit of mass: no unlisted route is nearer to use.
  std::vector<double> clearances_;
  std::vector<double> prices_;  // by limit: the start's, but during confirm()
  std::vector<double> rises_;   // by demand: zero between uses
  double leastUnitMass_ = kInfinity;
  long routesLeft_;  // that confirm() may look at
  int rebuildsLeft_;
  SparseLu lu_;
  std::unique_ptr<simplex::Program> program_;
};

}  // namespace flowplan::analysis
