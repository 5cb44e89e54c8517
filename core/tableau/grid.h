// The balanced tableau, in counts. Cells and lines are numbered as in working.h.
#pragma once

#include <span>
#include <vector>

#include "core/tableau/unit.h"
#include "core/tableau/working.h"

namespace flowplan::tableau {

// A cell of the plan. It may hold 0.
struct Basic {
  int cell;
  Count quantity;
};

struct Grid {
  explicit Grid(const Problem& problem);

  int lineCount() const { return rows + columns; }
  int rowOf(int cell) const { return cell / columns; }
  int columnLineOf(int cell) const { return rows + cell % columns; }
  int cellAt(int row, int columnLine) const { return row * columns + columnLine - rows; }
  // The other line through a cell of this line.
  int across(int line, int cell) const { return line < rows ? columnLineOf(cell) : rowOf(cell); }

  Entry entryOf(const Basic& basic) const { return {basic.cell, quantityUnit.valueOf(basic.quantity)}; }
  Amount costOf(std::span<const Basic> plan) const;

  Unit costUnit;
  Unit quantityUnit;
  int plants;
  int markets;
  int rows;
  int columns;
  Count dust = 0;             // the most that rounding in the data can have put into a quantity
  std::vector<Count> totals;  // by line
  std::vector<Count> costs;   // by cell
};

}  // namespace flowplan::tableau
