// Wentges's smoothing. A master's prices swing widely, so the criterion problem is sent
//
//   α × the prices of the best bound so far + (1 − α) × the master's prices.
//
// α adapts as in Pessoa, Sadykov, Uchoa and Vanderbeck (2018): it falls when the bound was still rising
// toward the master's prices, and else it grows. After each answer that the master cannot use it falls
// faster, to 0, so that only the master's own prices can end a phase.
#pragma once

#include <span>
#include <vector>

namespace flowplan::decomposition {

class Smoother {
 public:
  Smoother(size_t limits, bool isOn) : isOn_(isOn), centre_(limits) {}

  // For a new objective, whose bounds cannot be compared with the last one's.
  void restart();

  double alpha() const;
  const std::vector<double>& centre() const { return centre_; }

  void moveCentre(std::span<const double> prices) { centre_.assign(prices.begin(), prices.end()); }
  // `slope` is that of the bound at the prices sent, toward the master's.
  void noteUseful(double slope);
  void noteUseless() { ++misses_; }

 private:
  bool isOn_;
  std::vector<double> centre_;
  double alpha_ = 0.5;
  int misses_ = 0;
};

}  // namespace flowplan::decomposition
