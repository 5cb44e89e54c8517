// Wentges's smoothing. A master's prices swing widely, so the criterion problem is sent
//
//   α × the prices of the best bound so far + (1 − α) × the master's prices.
//
// α adapts by the rule of Pessoa, Sadykov, Uchoa and Vanderbeck: it falls when the bound was still rising
// toward the master's prices, and else it grows. After each answer that the master cannot use it falls
// faster, to 0, so that only the master's own prices can end a phase.
#pragma once

#include <span>
#include <vector>

namespace flowplan::decomposition {

// All prices here are by the master's limits.
class Smoother {
 public:
  explicit Smoother(size_t limits) : centre_(limits) {}

  double alpha() const;

  void blend(std::span<const double> masterPrices, double alpha, std::span<double> sent) const;

  // A first phase's prices have no unit, and only say which limits are short. Smoothed, they are a step from
  // the best prices, in proportion to `typicalValue`. So costs still count, and the plans are worth keeping.
  void step(std::span<const double> masterPrices, double alpha, double typicalValue,
            std::span<double> sent) const;

  const std::vector<double>& centre() const { return centre_; }
  // New limits have been free so far.
  void resize(size_t limits) { centre_.resize(limits); }
  void moveCentre(std::span<const double> prices) { centre_.assign(prices.begin(), prices.end()); }

  // `slope` is that of the bound at the prices sent, toward the master's.
  void noteUsefulAnswer(double slope);
  void noteUselessAnswer() { haste_ *= 2; }
  void noteNewObjective() { haste_ = 1; }

 private:
  std::vector<double> centre_;
  double alpha_ = 0.5;
  double haste_ = 1;  // multiplies 1 − α
};

}  // namespace flowplan::decomposition
