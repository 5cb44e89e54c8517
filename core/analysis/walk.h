// Moves a basis away from the optimum, and remembers how to bring it back.
#pragma once

#include <span>
#include <vector>

#include "core/lp/basis.h"

namespace flowplan::analysis {

class Walk {
 public:
  // What is 0 on paper becomes exactly 0 first, so that degeneracy and ties show.
  explicit Walk(lp::Basis& basis);

  bool isZeroValue(int position) const;
  bool isZeroCost(int variable) const;
  bool hasPivoted() const { return !pivots_.empty(); }
  int pivotCount() const { return static_cast<int>(pivots_.size()); }
  // At the optimum: whether a basic value, or the reduced cost of a variable that may enter, is 0.
  bool isDegenerate() const { return isDegenerate_; }
  bool hasTies() const { return hasTies_; }

  // Each falls by `length` times its rate.
  void moveValues(std::span<const Entry> rates, double length);
  void moveCosts(std::span<const Entry> rates, double length);
  // Gives false if rounding forbids it.
  bool pivot(int entering, int position);

  // By row: how far each dual value has moved.
  lp::SparseVector dualChanges() const;
  void goBack();

 private:
  // Numbers as they were, and which have been changed since.
  struct Journal {
    void note(int index) {
      if (isNoted[index] == 0) noted.push_back(index);
      isNoted[index] = 1;
    }
    void restore(std::span<double> numbers);

    std::vector<double> first;
    std::vector<int> noted;
    std::vector<char> isNoted;
  };
  struct Pivot {
    int position;
    int left;
  };

  lp::Basis& basis_;
  Journal values_;
  Journal costs_;
  std::vector<Pivot> pivots_;
  bool isDegenerate_ = false;
  bool hasTies_ = false;
};

}  // namespace flowplan::analysis
