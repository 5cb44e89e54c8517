// The model as a linear program over a list of its routes, with a basis.
//
// A demand with one listed route is *settled*: its use comes off the limits, and it has no row. A limit that
// the listed routes cannot overdraw has none either. So the program is as small as the choices that are left.
// Scales are powers of two, so it has exactly the model's numbers.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/lp/basis.h"
#include "core/pricing/objective.h"
#include "core/pricing/valuation.h"
#include "core/simplex/scaling.h"
#include "core/simplex/start.h"

namespace flowplan::simplex {

// A route or stock that feeds a depot's balance, rather than a demand.
inline bool isInflow(const Model& model, Option option) {
  return option.route != kShortage && option.route != kFromDepot &&
         model.depotOf(option.demand) != Model::kNoDepot;
}

// Prices here are for a unit of mass.
struct Terms {
  Objective objective;
  // For missing a minimum or taking from a depot what is not there. It makes every program feasible.
  double missPrice = kInfinity;
  double headroom = 0;  // a share of each limit
  // A list is trusted only near the prices at which it was drawn up. So a resource or a fleet can be bought
  // at this much above its start price and sold at this much below, and a lane bought likewise.
  double reach = kInfinity;
  double laneReach = kInfinity;
  // For analysis: settle no demand, even one of 0, and keep a row for every limit that a listed route uses.
  bool keepsEveryRow = false;
};

class Program {
 public:
  static constexpr int kAbsent = -1;

  // `options` are sorted, and allowed by the objective. Model, scaling and `lu` must outlive this.
  Program(const Model& model, const Scaling& scaling, const Terms& terms, std::span<const Option> options,
          const Start& start, SparseLu& lu);
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  lp::Basis& basis() { return *basis_; }

  // All of these read a fresh basis.
  Start start() const;
  Prices prices() const;
  // In no order. Flows of the demands that have a row come last, from this many on, and may be negative.
  Plan flows() const;
  size_t settledCount() const { return settled_.size(); }
  bool pressesOnReach() const;
  bool misses() const;

  // Moves the values to where they stand with this much headroom.
  void setHeadroom(double headroom);

  // The program's units for one of the user's.
  double unitsOf(Demand demand) const { return productUnits_[model_.productOf(demand)]; }
  double unitsOfRow(int row) const { return rowUnits_[row]; }

  // Limits have the first rows, and routes the variables after the logicals.
  int limitRowCount() const { return static_cast<int>(limits_.size()); }
  Limit limitOfRow(int row) const { return limits_[row]; }
  int rowOf(Limit limit) const { return rowOfLimit_[limit]; }
  Demand demandOfRow(int row) const { return demands_[row - limitRowCount()]; }
  int rowOf(Demand demand) const;
  std::span<const Option> options() const { return options_; }
  int variableOf(Option option) const;
  std::optional<Option> optionOf(int variable) const;

 private:
  void chooseRows(const Terms& terms, std::span<const Option> options);
  void addRows(const Terms& terms, const Start& start);
  void addRoute(const Objective& objective, Option option, int demandRow);
  void addSlacks(const Terms& terms, const Start& start, std::vector<int>& basic);
  DoubleDouble rightSideOf(int row, double headroom) const;

  const Model& model_;
  const Scaling& scaling_;
  std::vector<double> productUnits_;
  Plan settled_;
  std::vector<Option> options_;  // by variable, after the logicals
  std::vector<Demand> demands_;  // by row, after the limits
  std::vector<Limit> limits_;    // by row
  std::vector<int> rowOfLimit_;
  std::vector<double> rowUnits_;
  std::vector<DoubleDouble> settledUse_;  // by row
  std::vector<int> slacks_;               // by row
  std::vector<int> reachVariables_;
  std::vector<int> missVariables_;

  lp::LinearProgram program_;
  std::optional<lp::Basis> basis_;
};

}  // namespace flowplan::simplex
