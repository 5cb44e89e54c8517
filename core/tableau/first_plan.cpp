#include "core/tableau/first_plan.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace flowplan::tableau {

FirstPlan::FirstPlan(const Grid& grid, StartRule rule)
    : grid_(grid), rule_(rule), rows_(grid.rows), columns_(grid.columns), left_(grid.totals) {
  std::iota(rows_.begin(), rows_.end(), 0);
  std::iota(columns_.begin(), columns_.end(), grid.rows);
}

template <class Visit>
void FirstPlan::forEachCell(int line, Visit visit) const {
  if (line < grid_.rows) {
    for (const int column : columns_) visit(grid_.cellAt(line, column));
  } else {
    for (const int row : rows_) visit(grid_.cellAt(row, line));
  }
}

Count FirstPlan::penaltyOf(int line) const {
  Count least = kM;
  Count second = kM;
  forEachCell(line, [&](int cell) {
    second = std::min(second, std::max(least, grid_.costs[cell]));
    least = std::min(least, grid_.costs[cell]);
  });
  return second - least;
}

std::vector<int> FirstPlan::cheapestCells() const {
  Least cheapest;
  for (const int row : rows_) forEachCell(row, [&](int cell) { cheapest.offer(cell, grid_.costs[cell]); });
  return cheapest.items();
}

// They will all be filled, with the same quantities in any order.
std::vector<int> FirstPlan::cellsOfLastLine() const {
  std::vector<int> cells;
  for (const int row : rows_) forEachCell(row, [&](int cell) { cells.push_back(cell); });
  const int cheapest = cheapestCells().front();
  std::erase(cells, cheapest);
  cells.insert(cells.begin(), cheapest);
  return cells;
}

std::vector<int> FirstPlan::cellsByPenalty(std::vector<std::optional<Amount>>& penalties) const {
  Least largest;
  penalties.resize(grid_.lineCount());
  for (const auto* lines : {&rows_, &columns_}) {
    for (const int line : *lines) {
      const Count penalty = penaltyOf(line);
      penalties[line] = grid_.costUnit.amountOf(penalty);
      largest.offer(line, -penalty);
    }
  }
  std::vector<int> cells;
  std::vector<bool> isListed(grid_.costs.size());
  for (const int line : largest.items()) {
    Least cheapest;
    forEachCell(line, [&](int cell) { cheapest.offer(cell, grid_.costs[cell]); });
    for (const int cell : cheapest.items()) {
      if (!isListed[cell]) cells.push_back(cell);
      isListed[cell] = true;
    }
  }
  return cells;
}

Fill FirstPlan::fillNext(Choices& choices, bool isDetailed) {
  std::vector<int> ties;
  std::vector<std::optional<Amount>> penalties;
  if (rule_ == StartRule::kNorthWest) {
    ties = {grid_.cellAt(rows_.front(), columns_.front())};
  } else if (rule_ == StartRule::kLeastCost) {
    ties = cheapestCells();
  } else {
    ties = rows_.size() > 1 && columns_.size() > 1 ? cellsByPenalty(penalties) : cellsOfLastLine();
  }
  const int cell = choices.among(ties);
  const int row = grid_.rowOf(cell);
  const int column = grid_.columnLineOf(cell);
  const Count quantity = std::min(left_[row], left_[column]);
  const bool crossesRow = left_[row] == quantity && (rows_.size() > 1 || columns_.size() == 1);

  cells_.push_back({cell, quantity});
  Fill fill{.entry = grid_.entryOf(cells_.back()), .crossedOut = crossesRow ? row : column};
  if (isDetailed) {
    fill.ties = std::move(ties);
    fill.penalties = std::move(penalties);
    for (const Count each : left_) fill.left.push_back(grid_.quantityUnit.valueOf(each));
  }
  left_[row] -= quantity;
  left_[column] -= quantity;
  std::erase(crossesRow ? rows_ : columns_, fill.crossedOut);
  return fill;
}

}  // namespace flowplan::tableau
