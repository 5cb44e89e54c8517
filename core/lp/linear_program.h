// minimise c·x over x ≥ 0 with A·x = b, scaled so that A's entries are of order 1.
//
// Variable i < rows is row i's *logical*: a unit column that must be 0. It fills a basis that lacks a column,
// and its cost is then the row's dual value. Slacks are ordinary columns.
#pragma once

#include <span>
#include <vector>

#include "core/lp/product_inverse.h"
#include "core/model/double_double.h"

namespace flowplan::lp {

struct LinearProgram {
  struct Row {
    DoubleDouble rightSide;
    double size;    // of what the row stands for: a value is no rounding if it matters beside this
    double growth;  // of the right side, in a direction that picks among optimal duals: see Simplex
  };

  int rowCount() const { return static_cast<int>(rows.size()); }
  int variableCount() const { return static_cast<int>(costs.size()); }
  std::span<const Entry> column(int variable) const {
    return {entries.data() + starts[variable], entries.data() + starts[variable + 1]};
  }

  // All rows come before any other variable.
  int addRow(const Row& row, double logicalCost) {
    entries.push_back({rowCount(), 1});
    rows.push_back(row);
    return endColumn(logicalCost);
  }
  // After its entries have been added, each row at most once.
  int endColumn(double cost) {
    starts.push_back(static_cast<int>(entries.size()));
    costs.push_back(cost);
    return variableCount() - 1;
  }

  std::vector<Row> rows;
  std::vector<double> costs;
  std::vector<int> starts{0};
  std::vector<Entry> entries;
  double typicalCost = 1;
};

}  // namespace flowplan::lp
