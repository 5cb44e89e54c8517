#pragma once

#include <cmath>

namespace flowplan {

// Neumaier's compensated sum. A bound is a small difference of large sums, and has millions of terms.
class Sum {
 public:
  void operator+=(double term) {
    const double next = total_ + term;
    lost_ += std::abs(total_) >= std::abs(term) ? (total_ - next) + term : (term - next) + total_;
    total_ = next;
  }

  double value() const { return std::isfinite(total_) ? total_ + lost_ : total_; }

 private:
  double total_ = 0;
  double lost_ = 0;
};

}  // namespace flowplan
