#include "core/decomposition/smoother.h"

#include <algorithm>

namespace flowplan::decomposition {
namespace {

constexpr double kChange = 0.1;
constexpr double kLeastAlpha = 0.05;
constexpr double kMostAlpha = 0.99;
// At α = ½, a first phase's step makes the limits worth this share of a plan's value more.
constexpr double kStepShare = 0.05;

}  // namespace

double Smoother::alpha() const {
  const double alpha = 1 - haste_ * (1 - alpha_);
  return alpha >= kLeastAlpha ? alpha : 0;
}

void Smoother::blend(std::span<const double> masterPrices, double alpha, std::span<double> sent) const {
  for (size_t at = 0; at < sent.size(); ++at) sent[at] = alpha * centre_[at] + (1 - alpha) * masterPrices[at];
}

void Smoother::step(std::span<const double> masterPrices, double alpha, double typicalValue,
                    std::span<double> sent) const {
  const double length = kStepShare * typicalValue * (1 - alpha) / alpha;
  for (size_t at = 0; at < sent.size(); ++at) sent[at] = centre_[at] + length * masterPrices[at];
}

void Smoother::noteUsefulAnswer(double slope) {
  haste_ = 1;
  alpha_ = std::clamp(slope > 0 ? alpha_ - kChange : alpha_ + kChange * (1 - alpha_), 0.0, kMostAlpha);
}

}  // namespace flowplan::decomposition
