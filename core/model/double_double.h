// A number held as the exact sum of two doubles, good to about 32 digits, with a running bound on what has
// been lost. Sums and products are error-free transformations (Knuth; Dekker, 1971), so only additions to the
// low part round. Everything in it must be finite.
#pragma once

#include <cmath>

namespace flowplan {

struct DoubleDouble {
  double high = 0;
  double low = 0;
  double error = 0;  // the true value is within this of high + low

  void operator+=(double term) {
    const double sum = high + term;
    const double taken = sum - high;
    addToLow((high - (sum - taken)) + (term - taken));
    high = sum;
  }
  void operator+=(const DoubleDouble& term) {
    *this += term.high;
    addToLow(term.low);
    error += term.error;
  }
  DoubleDouble operator-() const { return {-high, -low, error}; }
  friend DoubleDouble operator-(DoubleDouble one, const DoubleDouble& other) {
    one += -other;
    return one;
  }

  void addProduct(double one, double other) {
    const double product = one * other;
    const double oneHigh = highHalf(one);
    const double otherHigh = highHalf(other);
    const double oneLow = one - oneHigh;
    const double otherLow = other - otherHigh;
    *this += product;
    addToLow(((oneHigh * otherHigh - product) + oneHigh * otherLow + oneLow * otherHigh) + oneLow * otherLow);
  }
  void addProduct(const DoubleDouble& one, double other) {
    addProduct(one.high, other);
    addToLow(one.low * other);
    error += (one.error + kUnitRoundoff * std::abs(one.low)) * std::abs(other);
  }

  double value() const { return high + low; }
  // The same two-part number, taken as exact, with value() as its high part.
  DoubleDouble normalised() const {
    DoubleDouble sum{high};
    sum += low;
    return {sum.high, sum.low};
  }

 private:
  // Twice the true one, which covers the rounding of the bound itself.
  static constexpr double kUnitRoundoff = 0x1p-52;

  static double highHalf(double number) {
    const double spread = number * (0x1p27 + 1);
    return spread - (spread - number);
  }
  void addToLow(double term) {
    low += term;
    error += kUnitRoundoff * std::abs(low);
  }
};

}  // namespace flowplan
