#include "core/lp/sparse_lu.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <random>
#include <vector>

namespace flowplan {
namespace {

using Columns = std::vector<std::vector<Entry>>;

// The square basis that the factorisation stands for, by position.
Columns factorise(const Columns& offered, int rows, ProductInverse& inverse) {
  SparseLu lu;
  lu.start(rows);
  for (const auto& column : offered) lu.addColumn(column);
  const auto positions = lu.factorise(inverse);
  Columns basis;
  for (int row = 0; row < rows; ++row) basis.push_back({{row, 1}});
  for (size_t at = 0; at < offered.size(); ++at) {
    if (positions[at] != SparseLu::kDependent) basis[positions[at]] = offered[at];
  }
  return basis;
}

TEST_CASE("both solves invert the basis, whether columns are too few or too many") {
  std::mt19937 random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const int rows = 1 + trial % 20;
    Columns offered(random() % (rows + 4));
    for (auto& column : offered) {
      for (int entry = 0; entry < 4; ++entry) {
        column.push_back({static_cast<int>(random() % rows), static_cast<double>(random() % 7) - 3});
      }
    }
    ProductInverse inverse;
    const Columns basis = factorise(offered, rows, inverse);

    std::vector<double> byColumns(rows);
    std::vector<double> byRows(rows);
    for (int position = 0; position < rows; ++position) {
      for (const auto [row, value] : basis[position]) {
        byColumns[row] += value * (position + 1);
        byRows[position] += value * (row + 1);
      }
    }
    inverse.solve(byColumns.data());
    inverse.solveTransposed(byRows.data());
    for (int at = 0; at < rows; ++at) {
      CHECK(byColumns[at] == doctest::Approx(at + 1).epsilon(1e-9));
      CHECK(byRows[at] == doctest::Approx(at + 1).epsilon(1e-9));
    }
  }
}

TEST_CASE("exactly one column of a cycle is dependent") {
  SparseLu lu;
  lu.start(3);
  for (int row = 0; row < 3; ++row)
    lu.addColumn(std::vector<Entry>{{row, 1.0 / 3}, {(row + 1) % 3, -1.0 / 3}});
  ProductInverse inverse;
  const auto positions = lu.factorise(inverse);
  CHECK(std::count(positions.begin(), positions.end(), SparseLu::kDependent) == 1);
}

}  // namespace
}  // namespace flowplan
