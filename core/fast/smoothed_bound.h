// The bound of a sample as a function of the prices, with its kinks rounded off.
//
// Rather than take its cheapest route, a demand spreads over its routes in shares p that minimise
// Σ p·value + (width / 2)·Σ p². So p = max(0, level − value) / width, and only routes within `width` of the
// cheapest get any. The bound is then concave and piecewise quadratic, and Newton's method applies.
#pragma once

#include <span>
#include <vector>

#include "core/fast/screen.h"
#include "core/fast/shortlist.h"

namespace flowplan::fast {

// The shares at one set of prices.
struct Spread {
  double bound = 0;             // less width / 2
  std::vector<Option> options;  // those with a share, besides the keys
  std::vector<double> masses;   // by option
};

// The screening must have no splits, and a margin of at least `width`.
Spread spreadOf(const Sample& sample, const Screening& screening, double width);

// The slope and the curvature of the smoothed bound. All vectors are by row, with the spare row.
class Derivatives {
 public:
  void compute(const Problem& problem, const Sample& sample, const Screening& screening,
               std::span<const Route> keys, const Spread& spread, double width);

  // Use less limit.
  std::span<const double> slope() const { return slope_; }

  // H is the negative of the Hessian:  Σ over demands of (mass / width) · Σ over its routes of (a − ā)(a −
  // ā)ᵀ.
  std::span<const double> diagonal() const { return diagonal_; }
  void multiply(std::span<const double> direction, std::span<double> product);

  // How many demands answer to a small change of each row's price.
  std::span<const int> support() const { return support_; }

 private:
  void computeDiagonal(int rows);
  // product = Σ amountOf(candidate, its group) × its use
  template <class AmountOf>
  void addUpUses(std::span<double> product, AmountOf amountOf);

  Shortlist shortlist_;
  std::vector<double> stiffness_;  // by group: mass / width
  std::vector<double> perRoute_;   // by group: 1 / its routes
  std::vector<double> slope_;
  std::vector<double> diagonal_;
  std::vector<int> support_;
  std::vector<double> byMaking_;
  std::vector<double> byGroup_;
  std::vector<double> amounts_;
};

}  // namespace flowplan::fast
