#include "core/lp/factors.h"

#include <bit>
#include <cmath>
#include <numeric>
#include <utility>

namespace flowplan::lp {
namespace {

// Calls forEach(visit) twice, where visit(row, column, value) takes one entry.
template <class ForEach>
void fill(EntryLists& rows, EntryLists& columns, int size, ForEach forEach) {
  std::vector<int> inRow(size);
  std::vector<int> inColumn(size);
  forEach([&](int row, int column, double /*value*/) {
    ++inRow[row];
    ++inColumn[column];
  });
  rows.reset(inRow);
  columns.reset(inColumn);
  forEach([&](int row, int column, double value) {
    rows.add(row, {column, value});
    columns.add(column, {row, value});
  });
}

}  // namespace

void Factors::load(const SparseLu& lu, std::span<const int> positions, int rows) {
  const int steps = static_cast<int>(lu.pivots().size());
  stepOfRow_.assign(rows, -1);
  rowOfStep_.clear();
  diagonal_.assign(rows, 1);
  for (const SparseLu::Pivot& pivot : lu.pivots()) {
    diagonal_[stepOfRow_[pivot.row] = static_cast<int>(rowOfStep_.size())] = pivot.value;
    rowOfStep_.push_back(pivot.row);
  }
  for (int row = 0; row < rows; ++row) {
    if (stepOfRow_[row] >= 0) continue;
    stepOfRow_[row] = static_cast<int>(rowOfStep_.size());
    rowOfStep_.push_back(row);
  }
  stepOfPosition_ = stepOfRow_;
  positionOfStep_ = rowOfStep_;
  fill(lowerRows_, lowerColumns_, rows, [&](auto visit) {
    for (int step = 0; step < steps; ++step) {
      for (const auto [row, value] : lu.lowerOf(step)) visit(stepOfRow_[row], step, value);
    }
  });
  fill(upperRows_, upperColumns_, rows, [&](auto visit) {
    for (int step = 0; step < steps; ++step) {
      for (const auto [column, value] : lu.upperOf(step)) {
        if (positions[column] != SparseLu::kDependent) visit(step, stepOfRow_[positions[column]], value);
      }
    }
  });
  rankOfStep_.resize(rows);
  std::iota(rankOfStep_.begin(), rankOfStep_.end(), 0);
  stepOfRank_ = rankOfStep_;
  etas_.clear();
  etaEntries_.clear();
  work_.assign(rows, 0);
  marks_.assign((rows + kMostUpdates) / 64 + 1, 0);
}

void Factors::renumber(std::span<const int> newPositions) {
  for (size_t step = 0; step < positionOfStep_.size(); ++step) {
    stepOfPosition_[positionOfStep_[step] = newPositions[positionOfStep_[step]]] = static_cast<int>(step);
  }
}

// Each of these two clears and visits the marks in order. A visit may mark later ones.
template <class Visit>
void Factors::sweepUp(Visit visit) {
  std::uint64_t* const marks = marks_.data();
  for (int word = 0, words = static_cast<int>(marks_.size()); word < words; ++word) {
    while (marks[word] != 0) {
      const int bit = std::countr_zero(marks[word]);
      marks[word] &= marks[word] - 1;
      visit(word * 64 + bit);
    }
  }
}

template <class Visit>
void Factors::sweepDown(Visit visit) {
  std::uint64_t* const marks = marks_.data();
  for (int word = static_cast<int>(marks_.size()) - 1; word >= 0; --word) {
    while (marks[word] != 0) {
      const int bit = (63 - std::countl_zero(marks[word])) & 63;
      marks[word] ^= std::uint64_t{1} << bit;
      visit(word * 64 + bit);
    }
  }
}

void Factors::solve(std::span<const Entry> x, SparseVector& result, Purpose purpose, double negligible) {
  double* const work = work_.data();
  for (const auto [row, value] : x) {
    work[stepOfRow_[row]] += value;
    mark(stepOfRow_[row]);
  }
  partial_.clear();
  sweepUp([&](int step) {
    const double value = work[step];
    if (std::abs(value) <= negligible) {
      work[step] = 0;
      return;
    }
    partial_.push_back({step, value});
    for (const auto [later, multiplier] : lowerColumns_[step]) {
      work[later] -= multiplier * value;
      mark(later);
    }
  });
  for (const Entry& entry : partial_) mark(rankOfStep_[entry.index]);
  const Entry* entry = etaEntries_.data();
  for (const auto [step, end] : etas_) {
    double taken = 0;
    for (const Entry* last = etaEntries_.data() + end; entry != last; ++entry)
      taken += entry->value * work[entry->index];
    if (taken == 0) continue;
    work[step] -= taken;
    mark(rankOfStep_[step]);
  }
  if (purpose == Purpose::kEntering) {
    spike_.clear();
    sweepUp([&](int rank) { spike_.push_back({stepOfRank_[rank], work[stepOfRank_[rank]]}); });
    for (const Entry& spiked : spike_) mark(rankOfStep_[spiked.index]);
  }

  result.clear();
  sweepDown([&](int rank) {
    const int step = stepOfRank_[rank];
    const double value = std::exchange(work[step], 0) / diagonal_[step];
    if (std::abs(value) <= negligible) return;
    result.push_back({positionOfStep_[step], value});
    for (const auto [earlier, above] : upperColumns_[step]) {
      work[earlier] -= above * value;
      mark(rankOfStep_[earlier]);
    }
  });
}

// Leaves its result in partial_.
void Factors::solveUpperTransposed(std::span<const Entry> y, double negligible) {
  double* const work = work_.data();
  for (const auto [position, value] : y) {
    work[stepOfPosition_[position]] += value;
    mark(rankOfStep_[stepOfPosition_[position]]);
  }
  partial_.clear();
  sweepUp([&](int rank) {
    const int step = stepOfRank_[rank];
    const double value = std::exchange(work[step], 0) / diagonal_[step];
    if (std::abs(value) <= negligible) return;
    partial_.push_back({step, value});
    for (const auto [later, beside] : upperRows_[step]) {
      work[later] -= beside * value;
      mark(rankOfStep_[later]);
    }
  });
}

void Factors::finishTransposed(SparseVector& result, double negligible) {
  double* const work = work_.data();
  for (const auto [step, value] : partial_) {
    work[step] = value;
    mark(step);
  }
  for (int eta = updates() - 1; eta >= 0; --eta) {
    const double value = work[etas_[eta].step];
    if (value == 0) continue;
    for (int at = eta > 0 ? etas_[eta - 1].end : 0; at < etas_[eta].end; ++at) {
      work[etaEntries_[at].index] -= etaEntries_[at].value * value;
      mark(etaEntries_[at].index);
    }
  }
  result.clear();
  sweepDown([&](int step) {
    const double value = std::exchange(work[step], 0);
    if (std::abs(value) <= negligible) return;
    result.push_back({rowOfStep_[step], value});
    for (const auto [earlier, multiplier] : lowerRows_[step]) {
      work[earlier] -= multiplier * value;
      mark(earlier);
    }
  });
}

void Factors::solveTransposed(std::span<const Entry> y, SparseVector& result, double negligible) {
  solveUpperTransposed(y, negligible);
  finishTransposed(result, negligible);
}

void Factors::rowOfInverse(int position, SparseVector& result) {
  const Entry unit{position, 1};
  solveUpperTransposed({&unit, 1}, kNegligible);
  finishTransposed(result, kNegligible);
  std::swap(leavingRow_, partial_);
}

// The spike replaces the column, the step moves to the end, and an eta clears what is then left of the
// diagonal.
double Factors::replace(int position) {
  const int step = stepOfPosition_[position];
  for (const Entry& entry : upperColumns_[step]) upperRows_.remove(entry.index, step);
  for (const Entry& entry : upperRows_[step]) upperColumns_.remove(entry.index, step);
  upperColumns_.clear(step);
  upperRows_.clear(step);
  for (const auto [other, value] : spike_) {
    work_[other] = value;
    if (other == step || std::abs(value) <= kNegligible) continue;
    upperColumns_.add(step, {other, value});
    upperRows_.add(other, {step, value});
  }
  const double before = diagonal_[step];
  double ratio = 0;
  for (const auto [other, value] : leavingRow_) {
    ratio += value * work_[other];
    if (other != step) etaEntries_.push_back({other, -value * before});
  }
  for (const Entry& entry : spike_) work_[entry.index] = 0;
  etas_.push_back({step, static_cast<int>(etaEntries_.size())});
  diagonal_[step] = ratio * before;
  rankOfStep_[step] = static_cast<int>(stepOfRank_.size());
  stepOfRank_.push_back(step);
  return ratio;
}

}  // namespace flowplan::lp
