// The tableau counts in whole units, so that a tie is a tie and a zero is a zero, with no tolerance.
#pragma once

#include <span>

#include "core/tableau/working.h"

namespace flowplan::tableau {

using Count = __int128;

// A count takes at most 96 bits and a loop has at most kMostLines corners, so no sum of costs comes near M.
inline constexpr int kMostLines = 2'000;
inline constexpr Count kM = Count{1} << 110;

class Unit {
 public:
  // One over the finite values' common denominator, if they are all within `rounding` (a share of each) of
  // plain fractions, such as 0.225 or 1/3. Otherwise a power of two far below their last digits.
  Unit(std::span<const double> values, double rounding);

  // Infinity is M.
  Count countOf(double value) const;
  double valueOf(double count) const { return count / perOne_; }
  double valueOf(Count count) const { return valueOf(static_cast<double>(count)); }
  Amount amountOf(Count count) const;
  // Whether the values were fractions, so that their sums carry no rounding.
  bool isExact() const { return isExact_; }

 private:
  double perOne_ = 1;
  bool isExact_ = true;
};

// The whole Ms in a count, to the nearest.
inline Count msIn(Count count) { return (count + kM / 2) >> 110; }

}  // namespace flowplan::tableau
