// The revised simplex for a master problem, (6)–(8) or (18), (19):
//
//   minimise  Σ cost λ   over λ ≥ 0,   with  Σ use λ + slack = limit  in each row  and  Σ λ + artificial = 1
//
// A limit may be negative, for a minimum. A *ray* is a column that stands outside Σ λ.
//
// It starts from the slacks and the artificial variable. The first phase minimises the artificial variable,
// which then leaves for good. Of the optimal prices it finds those at which the limits are worth least.
//
// Near the optimum all columns use nearly the limits. So each row is held as (use − limit) / scale, by
// subtracting the last row, and only what tells the columns apart takes part in the arithmetic.
#pragma once

#include <functional>
#include <random>
#include <span>
#include <vector>

#include "core/lp/dense_inverse.h"
#include "core/model/monitor.h"

namespace flowplan::lp {

struct MasterRow {
  double limit;
  double scale;  // the size of the limit, or a typical use where that is 0
};

struct MasterCost {
  double value = 0;
  double tolerance = 0;  // a saving of less than this is not worth a pivot
  bool isRay = false;
};

class MasterSimplex {
 public:
  explicit MasterSimplex(std::vector<MasterRow> rows);

  int columnCount() const { return static_cast<int>(variables_.size()) - size_; }
  // `use` is by row.
  void addColumn(std::span<const double> use, MasterCost cost);
  // The columns must all keep within the new rows. Gives use(column, row).
  void addRows(std::span<const MasterRow> rows, const std::function<double(int, int)>& use);
  void setCost(int column, MasterCost cost);
  // The column must be out of the basis. The last one takes its place.
  void removeColumn(int column);

  // False if it was stopped, or if rounding kept it from an optimum.
  bool optimize(Monitor& monitor);

  // The rest describe the last optimum.
  bool isFeasible() const { return isFeasible_; }
  double artificial() const { return valueOf(artificialId()); }
  double weight(int column) const { return valueOf(size_ + column); }
  bool isBasic(int column) const { return variables_[size_ + column].position >= 0; }
  double objective() const;
  // Zero or more: −π.
  double price(int row) const;
  // π₀.
  double threshold() const;
  // In the first phase the cost is not read.
  double reducedCost(std::span<const double> use, MasterCost cost) const;
  double reducedCost(int column) const { return reducedCostOf(size_ + column); }
  // Whether a column of this cost saves more than tolerances and rounding could explain.
  bool isImprovement(double reducedCost, double cost) const;

  long pivots() const { return pivots_; }

 private:
  // The slacks come first, then the artificial variable, then the columns.
  struct Variable {
    MasterCost cost;
    int position = -1;  // in the basis
  };

  int artificialId() const { return size_ - 1; }
  const double* entriesOf(int id) const { return &entries_[static_cast<size_t>(id) * stride_]; }
  double valueOf(int id) const;
  double costOf(int id) const;
  double entryOf(double use, size_t row, bool isRay) const {
    return (isRay ? use : use - rows_[row].limit) / rows_[row].scale;
  }
  double reducedCostOf(int id) const;
  template <class Visit>
  void forEachNonbasic(Visit visit) const;

  bool primalStep(bool isStalling);
  int leavingPosition(int entering);
  bool isSoundPivot(double entry, int position, int entering) const;
  bool removeNegativeValue();
  bool lowerPrices();
  bool dualStep(int position);
  int dualEntering(int position) const;
  bool leaveFirstPhase();
  void pivot(int entering, int position);

  void invert();
  void restart();
  void refresh();
  bool refreshValues();
  bool refreshDuals();

  std::vector<MasterRow> rows_;
  int size_;  // of the basis
  int stride_;
  std::vector<Variable> variables_;
  std::vector<double> entries_;  // by variable and row
  std::vector<double> rightSide_;
  bool isFeasible_ = false;

  std::vector<int> basis_;
  DenseInverse inverse_;
  std::vector<double> values_;  // by position
  std::vector<double> duals_;   // by row
  double costShift_ = 0;        // taken off every column's cost, as the limits are taken off its use
  double totalWeight_ = 1;      // more than 1 where rounding has left a weight negative
  double tolerance_ = 0;
  bool isFresh_ = false;  // no pivot since the values and duals were worked out in full
  int pivotsSinceInversion_ = 0;
  long pivots_ = 0;
  std::minstd_rand random_;

  std::vector<double> solved_;  // B⁻¹ times a column
  std::vector<double> residual_;
};

}  // namespace flowplan::lp
