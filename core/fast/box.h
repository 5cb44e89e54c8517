// Bounds on the prices during one run of pivots. The shortlist is trusted only near the prices at which it
// was drawn up. To the primal problem, a box lets a row be bought at its high price and sold at its low one.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace flowplan::fast {

class Box {
 public:
  explicit Box(int rows) : low_(rows), high_(rows), reach_(rows) {}

  double low(int row) const { return low_[row]; }
  double high(int row) const { return high_[row]; }

  // Lets each price move by `reach`, or further if it has lately been pressing on the box. Rows from
  // `firstLane` on touch few demands, so they may go further still.
  void centre(std::span<const double> prices, double reach, size_t firstLane) {
    for (size_t row = 0; row < reach_.size(); ++row) {
      reach_[row] = std::max(reach_[row], row < firstLane ? reach : kLaneReach * reach);
      low_[row] = std::max(0.0, prices[row] - reach_[row]);
      high_[row] = prices[row] + reach_[row];
    }
  }

  // Widens the box where these prices stand on its wall and narrows it elsewhere. Gives how many do.
  int adaptTo(std::span<const double> prices) {
    int pressing = 0;
    for (size_t row = 0; row < reach_.size(); ++row) {
      const bool presses = prices[row] >= high_[row] || (prices[row] <= low_[row] && low_[row] > 0);
      reach_[row] *= presses ? kWidening : kNarrowing;
      pressing += static_cast<int>(presses);
    }
    return pressing;
  }

  void shrink(double share) {
    for (double& reach : reach_) reach *= share;
  }

 private:
  static constexpr double kLaneReach = 4;
  static constexpr double kWidening = 3;
  static constexpr double kNarrowing = 0.5;

  std::vector<double> low_;
  std::vector<double> high_;
  std::vector<double> reach_;
};

}  // namespace flowplan::fast
