#include "core/tableau/unit.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace flowplan::tableau {
namespace {

constexpr int kCountBits = 96;
constexpr double kLargestDenominator = 1e9;

// The least whole number that makes `size` whole, from its continued fraction.
std::optional<double> denominatorOf(double size, double rounding, double largest) {
  // Rounding never excuses a visible part of a unit, however large the number is.
  constexpr double kMostExcused = 1e-4;
  double before = 0;
  double rest = size;
  for (double denominator = 1; denominator <= largest;) {
    const double scaled = size * denominator;
    if (std::abs(scaled - std::round(scaled)) <= std::min(rounding * scaled, kMostExcused))
      return denominator;
    rest = 1 / (rest - std::floor(rest));
    const double next = std::floor(rest) * denominator + before;
    before = denominator;
    denominator = next;
  }
  return std::nullopt;
}

}  // namespace

Unit::Unit(std::span<const double> values, double rounding) {
  double largest = 0;
  for (const double value : values) {
    if (!std::isfinite(value)) continue;
    largest = std::max(largest, std::abs(value));
    if (!isExact_) continue;
    const auto factor = denominatorOf(std::abs(value) * perOne_, rounding, kLargestDenominator / perOne_);
    isExact_ = factor.has_value();
    perOne_ *= factor.value_or(1);
  }
  isExact_ = isExact_ && largest * perOne_ < std::ldexp(1, perOne_ == 1 ? kCountBits : 53);
  if (!isExact_) perOne_ = std::ldexp(1, kCountBits - 1 - std::ilogb(largest));
}

Count Unit::countOf(double value) const {
  return std::isfinite(value) ? static_cast<Count>(std::round(value * perOne_)) : kM;
}

Amount Unit::amountOf(Count count) const {
  const Count ms = msIn(count);
  return {static_cast<double>(ms), valueOf(count - ms * kM)};
}

}  // namespace flowplan::tableau
