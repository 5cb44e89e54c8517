// Where a rule allows several cells, the first is taken, unless somebody has chosen otherwise.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/tableau/unit.h"

namespace flowplan::tableau {

// Gathers the items of least value, in the order in which they are offered.
class Least {
 public:
  void offer(int item, Count value) {
    if (items_.empty() || value < value_) {
      items_.clear();
      value_ = value;
    }
    if (value == value_) items_.push_back(item);
  }

  const std::vector<int>& items() const { return items_; }
  Count value() const { return value_; }

 private:
  std::vector<int> items_;
  Count value_ = 0;
};

// The cells chosen so far: one for each fill, then an entering and a leaving cell for each pivot.
class Choices {
 public:
  explicit Choices(std::span<const int> cells) : cells_(cells) {}

  int among(std::span<const int> ties) {
    if (cells_.empty() || std::find(ties.begin(), ties.end(), cells_.front()) == ties.end()) {
      cells_ = {};
      return ties.front();
    }
    const int cell = cells_.front();
    cells_ = cells_.subspan(1);
    return cell;
  }

 private:
  std::span<const int> cells_;
};

}  // namespace flowplan::tableau
