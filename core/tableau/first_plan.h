// The first plan, cell by cell. Each step fills a cell with all that its row and column allow, and crosses
// out one line, so the plan has rows + columns − 1 cells and no loop.
//
//   north-west corner   the first cell that is not crossed out
//   least cost          the cheapest
//   Vogel               the cheapest of the line with the largest penalty, which is the gap between its two
//                       cheapest cells; rows come before columns, and the last line is filled cheapest first
//
// Where a row and a column run out together the row is crossed out, and the column stays to take a zero. Only
// the last row stays instead, for the columns that are left.
#pragma once

#include <vector>

#include "core/tableau/grid.h"
#include "core/tableau/ties.h"

namespace flowplan::tableau {

class FirstPlan {
 public:
  FirstPlan(const Grid& grid, StartRule rule);

  bool isComplete() const { return rows_.empty(); }
  Fill fillNext(Choices& choices, bool isDetailed);
  const std::vector<Basic>& cells() const { return cells_; }

 private:
  template <class Visit>
  void forEachCell(int line, Visit visit) const;
  Count penaltyOf(int line) const;
  std::vector<int> cheapestCells() const;
  std::vector<int> cellsOfLastLine() const;
  std::vector<int> cellsByPenalty(std::vector<std::optional<Amount>>& penalties) const;

  const Grid& grid_;
  StartRule rule_;
  std::vector<int> rows_;  // the lines that are not crossed out
  std::vector<int> columns_;
  std::vector<Count> left_;  // by line
  std::vector<Basic> cells_;
};

}  // namespace flowplan::tableau
