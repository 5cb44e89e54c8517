// A master problem over the plans proposed so far: (7), (8) with the resources as its rows, or (18), (19)
// with the fleets. It keeps the plans, and the simplex mixes them.
#pragma once

#include <vector>

#include "core/decomposition/column.h"
#include "core/lp/master_simplex.h"
#include "core/model/monitor.h"

namespace flowplan::decomposition {

struct Limit {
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
  Master(const Model& model, std::vector<Limit> limits, double precision);

  const std::vector<Limit>& limits() const { return limits_; }
  const std::vector<Column>& columns() const { return columns_; }
  const lp::MasterSimplex& simplex() const { return simplex_; }
  const Prices& objective() const { return objective_; }

  // From now on a plan costs its value at these prices, which are 0 on this master's rows.
  void setObjective(const Prices& objective);
  void add(Column column);
  bool optimize(Monitor& monitor) { return simplex_.optimize(monitor); }

  // By limit, as in limits().
  void readPrices(std::vector<double>& prices) const;
  Verdict judge(const Column& column);
  // The positive weights.
  std::vector<Share> shares() const;

 private:
  std::span<const double> useOf(const Column& column);
  lp::MasterCost costOf(const Column& column) const;
  void makeRoom();

  std::vector<Limit> limits_;
  double precision_;
  size_t capacity_;
  lp::MasterSimplex simplex_;
  std::vector<Column> columns_;
  Prices objective_;
  std::vector<double> use_;  // by limit
};

}  // namespace flowplan::decomposition
