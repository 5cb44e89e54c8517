// The square basis B of the rows, with the values of its columns:  B · values = limits − the keys' use.
// It keeps the dual steepest-edge weights of Forrest and Goldfarb (1992): the squared norms of B⁻¹'s rows.
#pragma once

#include <span>
#include <vector>

#include "core/fast/shortlist.h"
#include "core/lp/product_inverse.h"
#include "core/lp/sparse_lu.h"
#include "core/model/simd.h"

namespace flowplan::fast {

// A row's slack, or a candidate less its key.
class BasisColumn {
 public:
  static BasisColumn slack(int row) { return BasisColumn(-1 - row); }
  static BasisColumn split(int candidate) { return BasisColumn(candidate); }

  bool isSlack() const { return code_ < 0; }
  int row() const { return -1 - code_; }
  int candidate() const { return code_; }

 private:
  explicit BasisColumn(int code) : code_(code) {}

  int code_;
};

class WorkingBasis {
 public:
  explicit WorkingBasis(Shortlist& shortlist) : shortlist_(shortlist) {}

  // Takes the independent ones among `columns`, and fills up with slacks. `room` is limits − the keys' use.
  void start(std::span<const BasisColumn> columns, std::vector<double> room);

  std::span<const BasisColumn> columns() const { return columns_; }
  std::span<const double> values() const { return values_; }
  std::span<const double> weights() const { return weights_; }
  bool isBasic(BasisColumn column) const { return positionOf(column) >= 0; }

  // Exchanges the split at `position` with its key, so that the key can leave.
  void demoteKey(int position);

  // Takes the column out, and gives its row of B⁻¹: the way prices move while the other columns stay tied.
  std::span<const double> release(int position);

  // Hands a whole demand, which has no split, from its key to this candidate.
  void switchKey(int candidate);

  // Puts a column in the released position, and accounts for the keys switched since.
  void enter(BasisColumn column);

  void refactorise();

 private:
  // The three right-hand sides that a pivot needs, solved in one sweep.
  struct Sides {
    simd::Pair columnAndEdge;
    double room;

    Sides operator*(double factor) const { return {columnAndEdge * factor, room * factor}; }
    void operator-=(const Sides& other) {
      columnAndEdge -= other.columnAndEdge;
      room -= other.room;
    }
  };

  int rows() const { return static_cast<int>(values_.size()); }
  int positionOf(BasisColumn column) const { return positions_[slotOf(column)]; }
  int slotOf(BasisColumn column) const {
    return column.isSlack() ? column.row() : rows() + column.candidate();
  }
  void place(BasisColumn column, int position);
  void computeRow(int position);
  void update(double pivot);

  template <class Visit>
  void forEachEntry(BasisColumn column, Visit visit) const {
    if (column.isSlack()) return visit(column.row(), 1.0);
    shortlist_.forEachEntry(column.candidate(), visit);
  }

  Shortlist& shortlist_;
  std::vector<BasisColumn> columns_;
  std::vector<double> values_;
  std::vector<double> weights_;
  std::vector<int> positions_;  // by slot; -1 when not basic
  std::vector<double> room_;

  SparseLu lu_;
  ProductInverse inverse_;
  int updates_ = 0;
  size_t freshWork_ = 0;
  size_t extraWork_ = 0;  // what the updates have added to solves, in all

  int released_ = 0;
  std::vector<double> inverseRow_;
  std::vector<Sides> sides_;
  std::vector<Entry> entries_;
};

}  // namespace flowplan::fast
