// The inverse of a square basis B as a product of elementary matrices, each of which differs from the
// identity in one column or one row. An LU factorisation, a pivot and a change of key are all of this form.
#pragma once

#include <span>
#include <vector>

namespace flowplan {

struct Entry {
  int index;
  double value;
};

class ProductInverse {
 public:
  enum class Shape {
    kColumn,  // x[pivot] *= scale, then x[index] -= value · x[pivot] for each entry
    kRow,     // x[pivot] = scale · (x[pivot] − Σ value · x[index])
  };

  void clear() {
    factors_.clear();
    entries_.clear();
  }

  // The new factor acts after all the others.
  void append(Shape shape, int pivot, double scale, std::span<const Entry> entries) {
    if (entries.empty() && scale == 1) return;
    const int begin = static_cast<int>(entries_.size());
    entries_.insert(entries_.end(), entries.begin(), entries.end());
    factors_.push_back({shape, pivot, begin, static_cast<int>(entries_.size()), scale});
  }

  // About how many multiplications a solve takes.
  size_t work() const { return entries_.size() + factors_.size(); }

  // x ← B⁻¹x. A Value may be a bundle of numbers, to solve for several right-hand sides in one sweep.
  template <class Value>
  void solve(Value* x) const {
    for (const Factor& factor : factors_) {
      if (factor.shape == Shape::kColumn) {
        scatter(factor, x);
      } else {
        gather(factor, x);
      }
    }
  }

  // y ← B⁻ᵀy.
  void solveTransposed(double* y) const {
    for (auto factor = factors_.rbegin(); factor != factors_.rend(); ++factor) {
      if (factor->shape == Shape::kColumn) {
        gather(*factor, y);
      } else if (y[factor->pivot] != 0) {
        scatter(*factor, y);
      }
    }
  }

 private:
  struct Factor {
    Shape shape;
    int pivot;
    int begin;
    int end;
    double scale;
  };

  std::span<const Entry> entriesOf(const Factor& factor) const {
    return {entries_.data() + factor.begin, entries_.data() + factor.end};
  }

  template <class Value>
  void scatter(const Factor& factor, Value* x) const {
    const Value pivot = x[factor.pivot] * factor.scale;
    x[factor.pivot] = pivot;
    for (const Entry& entry : entriesOf(factor)) x[entry.index] -= pivot * entry.value;
  }

  template <class Value>
  void gather(const Factor& factor, Value* x) const {
    Value sum = x[factor.pivot];
    for (const Entry& entry : entriesOf(factor)) sum -= x[entry.index] * entry.value;
    x[factor.pivot] = sum * factor.scale;
  }

  std::vector<Factor> factors_;
  std::vector<Entry> entries_;
};

}  // namespace flowplan
