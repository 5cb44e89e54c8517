#include "core/lp/sparse_lu.h"

#include <algorithm>
#include <cmath>

namespace flowplan {
namespace {

constexpr int kPending = -2;
// A pivot must be at least this share of its column's largest entry: sparsity is traded for stability.
constexpr double kPivotShare = 0.1;
// A column with nothing larger left depends on the others.
constexpr double kSmallestPivot = 1e-11;

// Keeps the inner vectors' memory.
template <class Item>
void reset(std::vector<std::vector<Item>>& lists, size_t count) {
  if (lists.size() < count) lists.resize(count);
  for (auto& list : lists) list.clear();
}

}  // namespace

void SparseLu::start(int rows) {
  rows_ = rows;
  columnCount_ = 0;
  reset(columnsOfRow_, rows);
  reset(columnsOfLength_, rows + 1);
  rowLengths_.assign(rows, 0);
  slotOfRow_.assign(rows, -1);
  shortest_ = 0;
}

void SparseLu::addColumn(std::span<const Entry> entries) {
  const int column = columnCount_++;
  if (column == static_cast<int>(columns_.size())) columns_.emplace_back();
  std::vector<Entry>& kept = columns_[column];
  kept.clear();
  kept.reserve(entries.size());
  for (const Entry& entry : entries) {
    if (entry.index >= rows_) continue;
    int& slot = slotOfRow_[entry.index];
    if (slot < 0) {
      slot = static_cast<int>(kept.size());
      kept.push_back(entry);
    } else {
      kept[slot].value += entry.value;
    }
  }
  for (const Entry& entry : kept) slotOfRow_[entry.index] = -1;
  std::erase_if(kept, [](const Entry& entry) { return entry.value == 0; });
  for (const Entry& entry : kept) {
    columnsOfRow_[entry.index].push_back(column);
    ++rowLengths_[entry.index];
  }
  enqueue(column);
}

std::span<const int> SparseLu::factorise() {
  pivots_.clear();
  lower_.clear();
  upper_.clear();
  singletonRows_.clear();
  for (int row = 0; row < rows_; ++row) {
    if (rowLengths_[row] == 1) singletonRows_.push_back(row);
  }
  positions_.assign(columnCount_, kPending);
  for (int done = 0; done < columnCount_; ++done) {
    const auto [column, pivot] = choose();
    positions_[column] = pivot != nullptr ? pivot->index : kDependent;
    for (const Entry& entry : columns_[column]) {
      if (--rowLengths_[entry.index] == 1) singletonRows_.push_back(entry.index);
    }
    if (pivot != nullptr) eliminate(column, *pivot);
  }
  return positions_;
}

// Back substitution takes the rows of U last to first.
std::span<const int> SparseLu::factorise(ProductInverse& inverse) {
  factorise();
  inverse.clear();
  for (size_t step = 0; step < pivots_.size(); ++step) {
    inverse.append(ProductInverse::Shape::kColumn, pivots_[step].row, 1, lowerOf(step));
  }
  for (size_t step = pivots_.size(); step-- > 0;) {
    scratch_.clear();
    for (const auto [column, value] : upperOf(step)) {
      if (positions_[column] != kDependent) scratch_.push_back({positions_[column], value});
    }
    inverse.append(ProductInverse::Shape::kRow, pivots_[step].row, 1 / pivots_[step].value, scratch_);
  }
  return positions_;
}

// A column or a row with one entry makes no fill at all.
SparseLu::Choice SparseLu::choose() {
  const int shortest = shortestColumn();
  while (shortest_ > 1 && !singletonRows_.empty()) {
    const int row = singletonRows_.back();
    singletonRows_.pop_back();
    if (rowLengths_[row] != 1) continue;
    const int column = *std::find_if(columnsOfRow_[row].begin(), columnsOfRow_[row].end(),
                                     [&](int other) { return positions_[other] == kPending; });
    const Entry* pivot = choosePivot(column);
    if (pivot != nullptr && rowLengths_[pivot->index] == 1) return {column, pivot};
  }
  return {shortest, choosePivot(shortest)};
}

void SparseLu::enqueue(int column) {
  const size_t length = columns_[column].size();
  columnsOfLength_[length].push_back(column);
  shortest_ = std::min(shortest_, length);
}

int SparseLu::shortestColumn() {
  while (true) {
    while (columnsOfLength_[shortest_].empty()) ++shortest_;
    const int column = columnsOfLength_[shortest_].back();
    if (positions_[column] == kPending && columns_[column].size() == shortest_) return column;
    columnsOfLength_[shortest_].pop_back();
  }
}

// Markowitz's rule within one column: the shortest row makes the least fill.
const Entry* SparseLu::choosePivot(int column) const {
  double largest = 0;
  for (const Entry& entry : columns_[column]) largest = std::max(largest, std::abs(entry.value));
  if (largest < kSmallestPivot) return nullptr;
  const Entry* best = nullptr;
  for (const Entry& entry : columns_[column]) {
    if (std::abs(entry.value) < kPivotShare * largest) continue;
    if (best == nullptr || rowLengths_[entry.index] < rowLengths_[best->index]) best = &entry;
  }
  return best;
}

void SparseLu::eliminate(int column, Entry pivot) {
  const size_t first = lower_.size();
  for (const Entry& entry : columns_[column]) {
    if (entry.index != pivot.index) lower_.push_back({entry.index, entry.value / pivot.value});
  }
  const std::span<const Entry> multipliers = std::span(lower_).subspan(first);
  rowLengths_[pivot.index] = 0;

  for (const int other : columnsOfRow_[pivot.index]) {
    if (positions_[other] != kPending) continue;
    std::vector<Entry>& entries = columns_[other];
    const auto inPivotRow = std::find_if(entries.begin(), entries.end(),
                                         [&](const Entry& entry) { return entry.index == pivot.index; });
    const double value = inPivotRow->value;
    *inPivotRow = entries.back();
    entries.pop_back();
    upper_.push_back({other, value});
    if (!multipliers.empty()) subtractMultipliers(other, value, multipliers);
    enqueue(other);
  }
  pivots_.push_back({pivot.index, column, pivot.value, lower_.size(), upper_.size()});
}

void SparseLu::subtractMultipliers(int column, double times, std::span<const Entry> multipliers) {
  std::vector<Entry>& entries = columns_[column];
  for (size_t slot = 0; slot < entries.size(); ++slot)
    slotOfRow_[entries[slot].index] = static_cast<int>(slot);
  for (const Entry& multiplier : multipliers) {
    const int slot = slotOfRow_[multiplier.index];
    if (slot >= 0) {
      entries[slot].value -= times * multiplier.value;
    } else {
      entries.push_back({multiplier.index, -times * multiplier.value});
      columnsOfRow_[multiplier.index].push_back(column);
      ++rowLengths_[multiplier.index];
    }
  }
  for (const Entry& entry : entries) slotOfRow_[entry.index] = -1;
}

}  // namespace flowplan
