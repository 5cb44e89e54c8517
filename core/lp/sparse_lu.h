// Sparse Gaussian elimination of a set of columns that may be too few, too many or dependent.
//
// Each accepted column is given the row on which it was pivoted, and unit columns fill the other rows.
// The basis B has every column in its own row's position, so solves need no permutation.
// (General sparse LU libraries want a square, regular matrix; a warm start rarely offers one.)
#pragma once

#include <span>
#include <vector>

#include "core/lp/product_inverse.h"

namespace flowplan {

class SparseLu {
 public:
  static constexpr int kDependent = -1;

  void start(int rows);

  // Entries should be of order 1. Those with the same index add up, and indices past the rows are ignored.
  void addColumn(std::span<const Entry> entries);

  // Gives each column's position, or kDependent.
  std::span<const int> factorise();
  // The same, and overwrites `inverse`.
  std::span<const int> factorise(ProductInverse& inverse);

  // The elimination, step by step.
  struct Pivot {
    int row;
    int column;
    double value;
    size_t lowerEnd;
    size_t upperEnd;
  };
  std::span<const Pivot> pivots() const { return pivots_; }
  // A column of L, indexed by row.
  std::span<const Entry> lowerOf(size_t step) const {
    return {lower_.data() + (step > 0 ? pivots_[step - 1].lowerEnd : 0),
            lower_.data() + pivots_[step].lowerEnd};
  }
  // A row of U, indexed by column. Some of those may be dependent.
  std::span<const Entry> upperOf(size_t step) const {
    return {upper_.data() + (step > 0 ? pivots_[step - 1].upperEnd : 0),
            upper_.data() + pivots_[step].upperEnd};
  }

 private:
  struct Choice {
    int column;
    const Entry* pivot;  // null if the column is dependent
  };

  Choice choose();
  int shortestColumn();
  const Entry* choosePivot(int column) const;
  void eliminate(int column, Entry pivot);
  void subtractMultipliers(int column, double times, std::span<const Entry> multipliers);
  void enqueue(int column);

  int rows_ = 0;
  int columnCount_ = 0;
  std::vector<std::vector<Entry>> columns_;  // what is left of each column
  std::vector<std::vector<int>> columnsOfRow_;
  std::vector<int> rowLengths_;
  std::vector<std::vector<int>> columnsOfLength_;  // may hold stale entries
  std::vector<int> singletonRows_;                 // likewise
  size_t shortest_ = 0;
  std::vector<int> positions_;
  std::vector<Pivot> pivots_;
  std::vector<Entry> lower_;
  std::vector<Entry> upper_;
  std::vector<Entry> scratch_;
  std::vector<int> slotOfRow_;  // -1 between uses
};

}  // namespace flowplan
