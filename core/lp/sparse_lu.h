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

  // Overwrites `inverse`, and gives each column's position, or kDependent.
  std::span<const int> factorise(ProductInverse& inverse);

 private:
  struct Pivot {
    int row;
    double value;
    size_t upperEnd;
  };

  int takeShortestColumn();
  const Entry* choosePivot(int column) const;
  void eliminate(int column, Entry pivot, ProductInverse& inverse);
  void subtractMultipliers(int column, double times);
  void appendUpper(ProductInverse& inverse);
  void enqueue(int column);

  int rows_ = 0;
  int columnCount_ = 0;
  std::vector<std::vector<Entry>> columns_;  // what is left of each column
  std::vector<std::vector<int>> columnsOfRow_;
  std::vector<int> rowLengths_;
  std::vector<std::vector<int>> columnsOfLength_;  // may hold stale entries
  size_t shortest_ = 0;
  std::vector<int> positions_;
  std::vector<Pivot> pivots_;
  std::vector<Entry> upper_;  // the rows of U, indexed by column until the end
  std::vector<Entry> multipliers_;
  std::vector<int> slotOfRow_;  // -1 between uses
};

}  // namespace flowplan
