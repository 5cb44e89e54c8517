// A master problem over the plans proposed so far: (7), (8) with the resources as its rows, or (18), (19)
// with the fleets. It keeps the plans, and the simplex mixes them.
#pragma once

#include <vector>

#include "core/decomposition/column.h"
#include "core/lp/master_simplex.h"
#include "core/model/monitor.h"

namespace flowplan::decomposition {

struct MasterLimit {
  int row;
  double amount;
};

struct Verdict {
  double reducedCost;
  bool isImprovement;
};

class Master {
 public:
  // It takes a plan that saves more than the `precision` share of the mix's cost. Throws an InputError if
  // its plans could not fit in memory.
  Master(const Model& model, std::vector<MasterLimit> limits, double precision);

  const std::vector<MasterLimit>& limits() const { return limits_; }
  const std::vector<Column>& columns() const { return columns_; }
  const lp::MasterSimplex& simplex() const { return simplex_; }
  const RoundPrices& objective() const { return objective_; }

  // From now on a plan costs its value at these prices, which are 0 on this master's rows.
  void setObjective(const RoundPrices& objective);
  void add(Column column);
  // A lane needs a row only once some plan overloads it.
  void admitLanes(const Column& column);
  bool optimize(Monitor& monitor) { return simplex_.optimize(monitor); }

  // By limit, as in limits().
  void readPrices(std::vector<double>& prices) const;
  Verdict priceOut(const Column& column);
  // Whether it uses any of these limits.
  bool bounds(const Column& circle) const;
  // The positive weights.
  std::vector<Share> shares() const;

 private:
  double sizeOf(const Column& column) const { return column.isCircle ? circleSize_ : 1; }
  std::span<const double> useOf(const Column& column);
  lp::MasterCost costOf(const Column& column) const;
  void makeRoom();

  const Model* model_;
  std::vector<MasterLimit> limits_;
  double circleSize_;  // the simplex sees each circle carry this much, so that it is of a plan's size
  double precision_;
  size_t capacity_;
  lp::MasterSimplex simplex_;
  std::vector<Column> columns_;
  RoundPrices objective_;
  std::vector<double> use_;  // by limit
};

}  // namespace flowplan::decomposition
