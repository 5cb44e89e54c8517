#include "core/fast/newton.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/fast/newton_step.h"
#include "core/fast/smoothed_bound.h"
#include "core/fast/tune.h"

namespace flowplan::fast {
namespace {

constexpr int kMostSteps = 60;

template <class Number>
double medianOf(std::vector<Number> numbers) {
  if (numbers.empty()) return 0;
  const auto middle = numbers.begin() + static_cast<std::ptrdiff_t>(numbers.size() / 2);
  std::nth_element(numbers.begin(), middle, numbers.end());
  return *middle;
}

class Climb {
 public:
  Climb(const Problem& problem, Vertex& vertex) : problem_(problem), vertex_(vertex), screen_(problem) {}

  // Goes on until the prices have settled with about `wanted` demands answering to the typical price.
  void run(const Sample& sample, double wanted, Monitor& monitor) {
    const double budget = width_ == kInfinity ? TUNE(FIRST, 3) * sample.size() : mostOptions(sample);
    screening_ = screen_.run(sample, vertex_, static_cast<size_t>(budget), std::min(width_, problem_.typicalCost + meanPrice()));
    COUNT(gScreened += sample.size());
    width_ = screening_.margin;
    for (int steps = 0; steps < kMostSteps && width_ > 0 && !monitor.shouldStop(); ++steps) {
      const Spread spread(sample, screening_, width_);
      derivatives_.compute(problem_, sample, screening_, vertex_.keys, spread, width_);
      const double support = typical(derivatives_.support());
      const double curvature = std::max(typical(derivatives_.diagonal()), 0.5 / sample.size() / width_);
      const double unsettled = imbalance(curvature);
      const std::vector<double> before = vertex_.prices;
      const bool moved = unsettled > TUNE(SKIP, 0.0) && step(sample, spread, curvature);
      double move = 0; for (size_t r = 0; r < before.size(); ++r) move += std::abs(before[r] - vertex_.prices[r]);
      move /= pricedRows_.size() + 1;
      LOG("newton n=%zu shared=%zu support=%g width=%.3g damping=%.3g bound=%.10g unsettled=%.3g move=%.3g products=%ld\n", sample.size(), spread.options.size(), support, width_, damping_, screening_.bound, unsettled, move/width_, gProducts);
      if (!moved || (unsettled < TUNE(SETTLED, 0.2) && move < TUNE(MOVE, 0.5) * width_)) {
        if (support < TUNE(EXCESS, 1.5) * wanted || width_ < 1e-3 * problem_.jitter) return;
        width_ *= std::clamp(wanted / support, TUNE(COOL, 0.25), 0.5);
      } else if (move > TUNE(HOT, 1.5) * width_ || support < TUNE(THINSUP, 0.3) * wanted && spread.options.size() < TUNE(HOTN, 2) * sample.size()) {
        screening_ = screen_.run(sample, vertex_, mostOptions(sample), TUNE(HEAT, 2) * width_);
        width_ = screening_.margin;
        COUNT(gScreened += sample.size());
      }
    }
  }

  void narrow(double share) { width_ *= share; }
  double width() const { return width_; }

 private:
  static size_t mostOptions(const Sample& sample) { return 2'000'000; }

  double meanPrice() const {
    return std::accumulate(vertex_.prices.begin(), vertex_.prices.end(), 0.0) / problem_.scaling.rows();
  }

  // The median over the rows that are priced or overdrawn.
  template <class Number>
  double typical(std::span<const Number> byRow) {
    std::vector<Number> numbers;
    pricedRows_.clear();
    for (int row = 0; row < problem_.scaling.rows(); ++row) {
      if (vertex_.prices[row] > 0 || derivatives_.slope()[row] > 0) numbers.push_back(byRow[row]), pricedRows_.push_back(row);
    }
    return medianOf(std::move(numbers));
  }

  // About how far each price must move to balance its row, in widths.
  double imbalance(double curvature) const {
    double total = 0;
    for (const int row : pricedRows_) {
      const double move = derivatives_.slope()[row] / (derivatives_.diagonal()[row] + 0.25 * curvature);
      total += std::abs(std::max(move, -vertex_.prices[row]));
    }
    return total / width_ / (pricedRows_.size() + 1e-9);
  }

  bool step(const Sample& sample, const Spread& spread, double curvature) {
    const std::vector<double> start = vertex_.prices;
    const NewtonStep newton = newtonStep(derivatives_, start, damping_ * curvature);
    if (!(newton.gain > 1e-14 * screening_.valueScale)) return false;
    double length = 1;
    for (int trial = 0; trial < 6; ++trial) {
      for (size_t row = 0; row < start.size(); ++row) {
        vertex_.prices[row] = std::max(0.0, start[row] + length * newton.change[row]);
      }
      screening_ = screen_.run(sample, vertex_, mostOptions(sample), width_);
      COUNT(gScreened += sample.size(); gNewton++);
      const double gained = Spread(sample, screening_, width_).bound - spread.bound;
      if (trial == 0) damping_ *= gained > TUNE(GOOD, 0.6) * newton.gain ? TUNE(DDOWN, 0.25) : gained > 0.25 * newton.gain ? 1 : TUNE(DUP, 4);
      damping_ = std::max(damping_, TUNE(DMIN, 1e-4));
      if (screening_.margin < width_ || gained > 0) {
        width_ = screening_.margin;
        return true;
      }
      // The top of the parabola through what is known.
      length *= std::max(0.1, newton.slope * length / (2 * (newton.slope * length - gained)));
    }
    return false;
  }

  const Problem& problem_;
  Vertex& vertex_;
  Screen screen_;
  Screening screening_;
  Derivatives derivatives_;
  std::vector<int> pricedRows_;
  double width_ = kInfinity;
  double damping_ = TUNE(D0, 0.3);
};

}  // namespace

double estimatePrices(const Problem& problem, const Sample& all, Vertex& vertex, Monitor& monitor) {
  vertex.splits.clear();
  vertex.slackRows.clear();
  const double rows = problem.scaling.rows();
  if (rows == 0 || all.empty()) return 0;
  const auto fewest = static_cast<size_t>(TUNE(FEW, 2) * rows + TUNE(FEW0, 30));
  std::vector<size_t> counts;
  for (size_t count = all.size() / TUNE(THIN, 4); count >= fewest; count /= TUNE(THIN, 4)) counts.push_back(count);
  Climb climb(problem, vertex);
  for (auto count = counts.rbegin(); count != counts.rend(); ++count) {
    climb.run(thinned(problem, all, *count), TUNE(WANT0, 5) + TUNE(WANT, 8) * std::sqrt(static_cast<double>(*count) / rows), monitor);
    climb.narrow(TUNE(NARROW, 0.5));
  }
  climb.run(all, TUNE(LAST, 3) + TUNE(LASTS, 2) * std::sqrt(static_cast<double>(all.size()) / rows), monitor);
  return climb.width();
}

}  // namespace flowplan::fast
