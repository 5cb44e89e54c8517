// A plain transportation problem, and the record of how the tableau method works it.
//
//   minimise Σ c x   with   Σ x ≤ supply along each row (a plant),   Σ x = demand down each column (a market)
//
// Where the totals differ, a last row or column, the dummy, makes them equal at a cost of 0. A cell's index
// is row·columns + column, with the dummy counted, so "first" means the first row and then the first column.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace flowplan::tableau {

struct Problem {
  std::vector<double> supplies;
  std::vector<double> demands;
  std::vector<double> costs;  // row by row; infinite where the route is closed
  bool mayFallShort = false;  // what the dummy row is left with need not be met; no route is then closed
};

enum class StartRule { kNorthWest, kLeastCost, kVogel };

// m·M + rest, where M is the cost of a closed route: more than any number.
struct Amount {
  double m = 0;
  double rest = 0;

  bool operator==(const Amount&) const = default;
};

struct Entry {
  int cell;
  double quantity;

  bool operator==(const Entry&) const = default;
};

// A step of the first plan. A line is a row, or rows + a column.
struct Fill {
  Entry entry;
  int crossedOut;  // a line

  // Only in a detailed working:
  std::vector<int> ties;                         // the cells that the rule allows
  std::vector<double> left;                      // by line, before the step
  std::vector<std::optional<Amount>> penalties;  // Vogel's, by line, while there is a choice
};

// A plan with its test. Only a detailed working has these.
struct Basis {
  std::vector<Entry> entries;        // in an order in which each gives one more potential
  std::vector<Amount> potentials;    // by line: u, then v; the first row's is 0
  std::vector<Amount> reducedCosts;  // c − u − v, by cell
};

struct Pivot {
  std::vector<int> loop;  // from the entering cell and along its row, gaining and losing by turns
  int leaving;
  double quantity;
  Amount cost;  // of the plan after it
  bool byBland;
  std::vector<int> enteringTies;
  std::vector<int> leavingTies;
};

struct Working {
  size_t rows = 0;
  std::vector<double> totals;  // by line: the supplies, then the demands
  std::vector<Amount> costs;   // by cell; only in a detailed working
  std::vector<Fill> fills;
  Amount startCost;
  std::vector<Pivot> pivots;
  std::vector<Basis> bases;  // before each pivot, and after the last
};

}  // namespace flowplan::tableau
