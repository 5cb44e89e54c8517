// The explicit inverse of a small dense basis, kept up to date through pivots.
#pragma once

#include <span>
#include <vector>

#include "core/model/simd.h"

namespace flowplan::lp {

// Dense vectors here are padded with zeros to whole blocks, so that no loop has a remainder.
inline constexpr int kDenseBlock = 4;
inline int paddedSize(int size) { return (size + kDenseBlock - 1) / kDenseBlock * kDenseBlock; }

inline double paddedDot(const double* one, const double* other, int size) {
  simd::Pair low{};
  simd::Pair high{};
#pragma GCC unroll 1
  for (int at = 0; at < size; at += kDenseBlock) {
    low += simd::load(one + at) * simd::load(other + at);
    high += simd::load(one + at + 2) * simd::load(other + at + 2);
  }
  low += high;
  return low[0] + low[1];
}

inline void paddedAdd(double* target, double factor, const double* source, int size) {
  const simd::Pair factors = simd::both(factor);
#pragma GCC unroll 1
  for (int at = 0; at < size; at += kDenseBlock) {
    simd::store(target + at, simd::load(target + at) + factors * simd::load(source + at));
    simd::store(target + at + 2, simd::load(target + at + 2) + factors * simd::load(source + at + 2));
  }
}

class DenseInverse {
 public:
  explicit DenseInverse(int size);

  // Becomes the inverse of the identity.
  void reset();

  const double* row(int position) const { return &entries_[static_cast<size_t>(position) * stride_]; }

  // result = B⁻¹ column
  void solve(const double* column, std::span<double> result) const;
  // result += weightsᵀ B⁻¹
  void addRows(std::span<const double> weights, std::span<double> result) const;

  // Puts into the basis, at this position, the column whose solve() is `solved`.
  void replace(int position, std::span<const double> solved);

 private:
  int size_;
  int stride_;
  std::vector<double> entries_;
};

}  // namespace flowplan::lp
