#include "core/fast/newton_step.h"

#include <algorithm>
#include <numeric>

namespace flowplan::fast {
namespace {

// A face is a set of prices held at 0.
constexpr int kMostFaces = 4;
constexpr int kMostStepsOnFace = 30;
// Shares of the gain so far.
constexpr double kSmallFaceGain = 0.05;
constexpr double kSmallStepGain = 0.1;

double dot(std::span<const double> one, std::span<const double> other) {
  return std::inner_product(one.begin(), one.end(), other.begin(), 0.0);
}

class BoundedQuadratic {
 public:
  BoundedQuadratic(Derivatives& derivatives, std::span<const double> prices, std::span<const double> damping)
      : derivatives_(derivatives),
        prices_(prices),
        damping_(damping),
        change_(prices.size()),
        residual_(derivatives.slope().begin(), derivatives.slope().end()),
        scale_(prices.size()),
        direction_(prices.size()),
        product_(prices.size()) {}

  NewtonStep maximise() {
    for (int face = 0; face < kMostFaces; ++face) {
      chooseFace();
      const std::vector<double> start = change_;
      const double before = gain_;
      ascendOnFace();
      if (!retreatToBounds(start, before) && face > 0) break;
      if (gain_ - before < kSmallFaceGain * gain_) break;
    }
    const double slope = dot(derivatives_.slope(), change_);
    double damped = 0;
    for (size_t row = 0; row < rows(); ++row) damped += damping_[row] * change_[row] * change_[row];
    return {change_, slope, gain_ + damped / 2};
  }

 private:
  size_t rows() const { return prices_.size() - 1; }

  void multiply(std::span<const double> vector) {
    derivatives_.multiply(vector, product_);
    for (size_t row = 0; row < rows(); ++row) product_[row] += damping_[row] * vector[row];
  }

  // A row at its bound and pushing against it gets a preconditioner of 0, which holds it there.
  void chooseFace() {
    for (size_t row = 0; row < rows(); ++row) {
      const bool isHeld = prices_[row] + change_[row] <= 0 && residual_[row] <= 0;
      scale_[row] = isHeld ? 0 : 1 / (derivatives_.diagonal()[row] + damping_[row]);
    }
  }

  void ascendOnFace() {
    double lastSize = kInfinity;
    for (int step = 1; step <= kMostStepsOnFace; ++step) {
      double size = 0;
      for (size_t row = 0; row < rows(); ++row) size += scale_[row] * residual_[row] * residual_[row];
      if (!(size > 0)) return;
      const double carried = size / lastSize;
      for (size_t row = 0; row < rows(); ++row)
        direction_[row] = scale_[row] * residual_[row] + carried * direction_[row];
      multiply(direction_);
      const double length = size / dot(direction_, product_);
      for (size_t row = 0; row < rows(); ++row) {
        change_[row] += length * direction_[row];
        residual_[row] -= length * product_[row];
      }
      gain_ += length * size / 2;
      lastSize = size;
      // Nash's rule: stop when a step adds little beside the average so far.
      if (step * length * size / 2 < kSmallStepGain * gain_) return;
    }
  }

  // Projects onto the bounds, from ever nearer `start` until that gains. Gives false if none was crossed.
  bool retreatToBounds(std::span<const double> start, double gainAtStart) {
    bool crossed = false;
    for (size_t row = 0; row < rows(); ++row) crossed |= prices_[row] + change_[row] < 0;
    if (!crossed) return false;
    const std::vector<double> target = change_;
    const std::span<const double> slope = derivatives_.slope();
    for (const double share : {1.0, 0.5, 0.25, 0.1, 0.03, 0.01, 0.0}) {
      for (size_t row = 0; row < rows(); ++row) {
        change_[row] = std::max(-prices_[row], start[row] + share * (target[row] - start[row]));
      }
      multiply(change_);
      gain_ = dot(slope, change_) - dot(change_, product_) / 2;
      if (gain_ > gainAtStart) break;
    }
    for (size_t row = 0; row < rows(); ++row) residual_[row] = slope[row] - product_[row];
    return true;
  }

  Derivatives& derivatives_;
  std::span<const double> prices_;
  std::span<const double> damping_;
  double gain_ = 0;
  std::vector<double> change_;
  std::vector<double> residual_;
  std::vector<double> scale_;
  std::vector<double> direction_;
  std::vector<double> product_;
};

}  // namespace

NewtonStep newtonStep(Derivatives& derivatives, std::span<const double> prices,
                      std::span<const double> damping) {
  return BoundedQuadratic(derivatives, prices, damping).maximise();
}

}  // namespace flowplan::fast
