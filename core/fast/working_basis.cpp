#include "core/fast/working_basis.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace flowplan::fast {
namespace {

constexpr int kMostUpdates = 100;
// The pivot comes out of both a row and a column of B⁻¹. If they differ by this share, B⁻¹ has drifted.
constexpr double kWorkingPivotDrift = 1e-8;
constexpr double kLeastWeight = 1e-6;
constexpr int kMostRowsToWeigh = 800;  // exact weights at the start cost the square of this
constexpr double kLeastEntry = 1e-15;
// A factorisation costs about as much as this many solves with it, and a fixed amount.
constexpr size_t kSweepsInFactorising = 40;
constexpr size_t kFactorisingOverhead = 2000;

double squaredNorm(std::span<const double> values) {
  return std::inner_product(values.begin(), values.end(), values.begin(), 0.0);
}

}  // namespace

void WorkingBasis::start(std::span<const BasisColumn> columns, std::vector<double> room) {
  room_ = std::move(room);
  values_.resize(room_.size() - 1);
  inverseRow_.resize(room_.size());
  sides_.assign(room_.size(), Sides{});
  positions_.assign(rows() + shortlist_.candidates.size(), -1);
  columns_.assign(columns.begin(), columns.end());
  for (const BasisColumn column : columns_) place(column, 0);
  weights_.assign(columns_.size(), 1);
  refactorise();
  const auto isSlack = [](BasisColumn column) { return column.isSlack(); };
  if (rows() > kMostRowsToWeigh || std::all_of(columns_.begin(), columns_.end(), isSlack)) return;
  for (int position = 0; position < rows(); ++position) computeRow(position);
}

// Records where a column is; -1 takes it out.
void WorkingBasis::place(BasisColumn column, int position) {
  int& recorded = positions_[slotOf(column)];
  if (!column.isSlack()) {
    const int change = static_cast<int>(position >= 0) - static_cast<int>(recorded >= 0);
    shortlist_.groups[shortlist_.candidates[column.candidate()].group].splits += change;
  }
  recorded = position;
}

void WorkingBasis::refactorise() {
  lu_.start(rows());
  for (const BasisColumn column : columns_) {
    entries_.clear();
    forEachEntry(column, [&](int row, double amount) { entries_.push_back({row, amount}); });
    lu_.addColumn(entries_);
    place(column, -1);
  }
  const std::span<const int> positions = lu_.factorise(inverse_);

  const std::vector<BasisColumn> offered = std::exchange(columns_, {});
  const std::vector<double> offeredWeights = std::exchange(weights_, std::vector<double>(rows(), 1));
  columns_.reserve(rows());
  for (int row = 0; row < rows(); ++row) columns_.push_back(BasisColumn::slack(row));
  for (size_t at = 0; at < offered.size(); ++at) {
    if (positions[at] == SparseLu::kDependent) continue;
    columns_[positions[at]] = offered[at];
    weights_[positions[at]] = offeredWeights[at];
  }
  for (int position = 0; position < rows(); ++position) place(columns_[position], position);

  std::copy_n(room_.begin(), rows(), values_.begin());
  inverse_.solve(values_.data());
  updates_ = 0;
  freshWork_ = inverse_.work();
  extraWork_ = 0;
}

void WorkingBasis::computeRow(int position) {
  std::fill(inverseRow_.begin(), inverseRow_.end(), 0.0);
  inverseRow_[position] = 1;
  inverse_.solveTransposed(inverseRow_.data());
  weights_[position] = squaredNorm(inverseRow_);
}

// The old key's value is the demand less all its splits, and that is the new meaning of `position`.
void WorkingBasis::demoteKey(int position) {
  const int promoted = columns_[position].candidate();
  const int key = shortlist_.candidates[promoted].group;
  const Group& group = shortlist_.groups[key];
  entries_.clear();
  values_[position] = group.mass - values_[position];
  for (int other = group.begin; other < group.end; ++other) {
    const int otherPosition = positionOf(BasisColumn::split(other));
    if (other == promoted || otherPosition < 0) continue;
    entries_.push_back({otherPosition, -1});
    values_[position] -= values_[otherPosition];
  }
  inverse_.append(ProductInverse::Shape::kRow, position, -1, entries_);
  shortlist_.forEachEntry(promoted, [&](int row, double amount) { room_[row] -= group.mass * amount; });
  std::swap(shortlist_.candidates[key], shortlist_.candidates[promoted]);
}

std::span<const double> WorkingBasis::release(int position) {
  released_ = position;
  place(columns_[position], -1);
  computeRow(position);
  return inverseRow_;
}

void WorkingBasis::switchKey(int candidate) {
  const int key = shortlist_.candidates[candidate].group;
  const double mass = shortlist_.groups[key].mass;
  shortlist_.forEachEntry(candidate, [&](int row, double amount) {
    room_[row] -= mass * amount;
    sides_[row].room -= mass * amount;
  });
  std::swap(shortlist_.candidates[key], shortlist_.candidates[candidate]);
}

void WorkingBasis::enter(BasisColumn column) {
  for (int row = 0; row < rows(); ++row) sides_[row].columnAndEdge = simd::Pair{0, inverseRow_[row]};
  double pivotByRow = 0;
  forEachEntry(column, [&](int row, double amount) {
    sides_[row].columnAndEdge[0] += amount;
    pivotByRow += inverseRow_[row] * amount;
  });
  inverse_.solve(sides_.data());
  const double pivot = sides_[released_].columnAndEdge[0];
  const bool drifted = !(std::abs(pivot - pivotByRow) <= kWorkingPivotDrift * std::abs(pivot));
  update(drifted ? pivotByRow : pivot);
  columns_[released_] = column;
  place(column, released_);

  // Start afresh once the updates have cost as much as that would.
  extraWork_ += inverse_.work() - freshWork_;
  const bool isDue =
      ++updates_ >= kMostUpdates || extraWork_ > kSweepsInFactorising * freshWork_ + kFactorisingOverhead;
  if (drifted || isDue) refactorise();
}

// With α = B⁻¹ · column and τ = B⁻¹ · (the released row of B⁻¹), each other row i of B⁻¹ loses α_i / pivot of
// it.
void WorkingBasis::update(double pivot) {
  const double perPivot = 1 / pivot;
  const double entered = (values_[released_] + sides_[released_].room) * perPivot;
  const double releasedWeight = weights_[released_];
  sides_[released_] = Sides{};
  entries_.resize(rows());
  size_t entryCount = 0;
  for (int position = 0; position < rows(); ++position) {
    const Sides sides = std::exchange(sides_[position], Sides{});
    const double alpha = sides.columnAndEdge[0];
    const double ratio = alpha * perPivot;
    const double weight = weights_[position] + ratio * (ratio * releasedWeight - 2 * sides.columnAndEdge[1]);
    values_[position] += sides.room - entered * alpha;
    weights_[position] = weight > kLeastWeight ? weight : kLeastWeight;
    entries_[entryCount] = {position, alpha};
    entryCount += static_cast<size_t>(std::abs(alpha) > kLeastEntry);
  }
  values_[released_] = entered;
  weights_[released_] = releasedWeight * perPivot * perPivot;
  inverse_.append(ProductInverse::Shape::kColumn, released_, perPivot, std::span(entries_).first(entryCount));
}

}  // namespace flowplan::fast
