#include "core/lp/dense_inverse.h"

#include <algorithm>

namespace flowplan::lp {

DenseInverse::DenseInverse(int size)
    : size_(size), stride_(paddedSize(size)), entries_(static_cast<size_t>(size) * stride_) {
  reset();
}

void DenseInverse::reset() {
  std::fill(entries_.begin(), entries_.end(), 0.0);
  for (size_t at = 0; at < entries_.size(); at += stride_ + 1) entries_[at] = 1;
}

void DenseInverse::solve(const double* column, std::span<double> result) const {
  for (int position = 0; position < size_; ++position) {
    result[position] = paddedDot(row(position), column, stride_);
  }
}

void DenseInverse::addRows(std::span<const double> weights, std::span<double> result) const {
  for (int position = 0; position < size_; ++position) {
    if (weights[position] != 0) paddedAdd(result.data(), weights[position], row(position), stride_);
  }
}

void DenseInverse::replace(int position, std::span<const double> solved) {
  const int stride = stride_;
  double* pivotRow = &entries_[static_cast<size_t>(position) * stride];
  const double reciprocal = 1 / solved[position];
  for (int at = 0; at < stride; ++at) pivotRow[at] *= reciprocal;
  double* other = entries_.data();
  for (int at = 0; at < size_; ++at, other += stride) {
    if (at != position && solved[at] != 0) paddedAdd(other, -solved[at], pivotRow, stride);
  }
}

}  // namespace flowplan::lp
