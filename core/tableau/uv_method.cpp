#include "core/tableau/uv_method.h"

#include <algorithm>
#include <utility>

namespace flowplan::tableau {

UvMethod::UvMethod(const Grid& grid, std::vector<Basic> plan) : grid_(grid), plan_(std::move(plan)) {
  examine();
}

void UvMethod::examine() {
  std::sort(plan_.begin(), plan_.end(),
            [](const Basic& one, const Basic& other) { return one.cell < other.cell; });
  noteBasis();
  findPotentials();
  findEntering();
}

void UvMethod::noteBasis() {
  if (byBland_) return;
  std::vector<int> cells(plan_.size());
  std::transform(plan_.begin(), plan_.end(), cells.begin(), [](const Basic& basic) { return basic.cell; });
  byBland_ = !basesAtThisCost_.insert(std::move(cells)).second;
}

void UvMethod::findPotentials() {
  std::vector<std::vector<int>> placesOn(grid_.lineCount());
  for (int place = 0; place < std::ssize(plan_); ++place) {
    placesOn[grid_.rowOf(plan_[place].cell)].push_back(place);
    placesOn[grid_.columnLineOf(plan_[place].cell)].push_back(place);
  }
  potentials_.assign(grid_.lineCount(), 0);
  links_.assign(grid_.lineCount(), -1);
  depths_.assign(grid_.lineCount(), 0);
  lines_.assign(1, 0);
  for (size_t next = 0; next < lines_.size(); ++next) {
    const int line = lines_[next];
    for (const int place : placesOn[line]) {
      if (place == links_[line]) continue;
      const int reached = grid_.across(line, plan_[place].cell);
      potentials_[reached] = grid_.costs[plan_[place].cell] - potentials_[line];
      links_[reached] = place;
      depths_[reached] = depths_[line] + 1;
      lines_.push_back(reached);
    }
  }
}

void UvMethod::findEntering() {
  Least best;
  for (int row = 0; row < grid_.rows; ++row) {
    for (int column = grid_.rows; column < grid_.lineCount(); ++column) {
      const Count reduced = reducedCost(row, column);
      const int cell = grid_.cellAt(row, column);
      if (reduced < 0) best.offer(cell, byBland_ ? cell : reduced);
    }
  }
  enteringTies_ = best.items();
}

std::vector<int> UvMethod::cornersAfter(int entering) const {
  std::vector<int> fromRow;
  std::vector<int> fromColumn;
  int one = grid_.rowOf(entering);
  int other = grid_.columnLineOf(entering);
  while (one != other) {
    const bool isOneDeeper = depths_[one] >= depths_[other];
    int& line = isOneDeeper ? one : other;
    (isOneDeeper ? fromRow : fromColumn).push_back(links_[line]);
    line = grid_.across(line, plan_[links_[line]].cell);
  }
  fromRow.insert(fromRow.end(), fromColumn.rbegin(), fromColumn.rend());
  return fromRow;
}

Pivot UvMethod::pivot(Choices& choices) {
  const int entering = choices.among(enteringTies_);
  const std::vector<int> corners = cornersAfter(entering);
  Least emptied;
  for (size_t at = 0; at < corners.size(); at += 2) {
    emptied.offer(plan_[corners[at]].cell, plan_[corners[at]].quantity);
  }
  const Count moved = emptied.value();

  Pivot pivot{.loop = {entering},
              .quantity = grid_.quantityUnit.valueOf(moved),
              .byBland = byBland_,
              .enteringTies = enteringTies_,
              .leavingTies = emptied.items()};
  std::sort(pivot.leavingTies.begin(), pivot.leavingTies.end());
  if (byBland_) pivot.leavingTies.resize(1);
  pivot.leaving = choices.among(pivot.leavingTies);
  for (size_t at = 0; at < corners.size(); ++at) {
    Basic& corner = plan_[corners[at]];
    pivot.loop.push_back(corner.cell);
    corner.quantity += at % 2 == 0 ? -moved : moved;
    if (corner.cell == pivot.leaving) corner = {entering, moved};
  }
  pivot.cost = grid_.costOf(plan_);
  if (moved > 0) basesAtThisCost_.clear();
  examine();
  return pivot;
}

Basis UvMethod::basis() const {
  Basis basis;
  for (const int line : std::span(lines_).subspan(1))
    basis.entries.push_back(grid_.entryOf(plan_[links_[line]]));
  for (const Count potential : potentials_) basis.potentials.push_back(grid_.costUnit.amountOf(potential));
  for (int row = 0; row < grid_.rows; ++row) {
    for (int column = grid_.rows; column < grid_.lineCount(); ++column) {
      basis.reducedCosts.push_back(grid_.costUnit.amountOf(reducedCost(row, column)));
    }
  }
  return basis;
}

}  // namespace flowplan::tableau
