// The open routes of positive demands, keys aside, by rising reduced cost. A ratio test or a report needs
// only the first few of a million, so more are ranked only when they are asked for.
#pragma once

#include <span>
#include <vector>

#include "core/analysis/column.h"

namespace flowplan::analysis {

class Ranking {
 public:
  struct Ranked {
    Column column;
    double reducedCost;  // for a unit of mass
  };

  // Prices are by limit, and keys by demand. All three must outlive this.
  Ranking(const fast::Problem& problem, std::span<const double> prices, std::span<const int> keys);

  // Null past the last route. A pointer lasts until the next call.
  const Ranked* at(size_t rank) {
    if (rank >= ranked_.size() && !isWhole_) rankFirst(kGrowth * rank);
    return rank < ranked_.size() ? &ranked_[rank] : nullptr;
  }

 private:
  static constexpr size_t kGrowth = 4;

  void rankFirst(size_t count);

  const fast::Problem& problem_;
  std::span<const double> prices_;
  std::span<const int> keys_;
  std::vector<Ranked> ranked_;
  bool isWhole_ = false;
};

}  // namespace flowplan::analysis
