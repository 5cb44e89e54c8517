#include "core/fast/newton.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/fast/newton_step.h"
#include "core/fast/smoothed_bound.h"
#include "core/fast/tune.h"

namespace flowplan::fast {
namespace {

constexpr int kMostSteps = 60;
constexpr int kMostBacktracks = 5;
// Bounds the memory when nearly every route ties.
constexpr size_t kMostOptions = 1'000'000;

// The state of the rows that are priced or overdrawn.
struct Reading {
  int rows = 0;
  double support = 0;    // the median number of demands that answer to a row's price
  double curvature = 0;  // likewise the median
  double imbalance = 0;  // the mean move of its own price that would balance a row, in widths
};

double medianOf(std::vector<double>& numbers) {
  const auto middle = numbers.begin() + static_cast<std::ptrdiff_t>(numbers.size() / 2);
  std::nth_element(numbers.begin(), middle, numbers.end());
  return *middle;
}

class Climb {
 public:
  Climb(const Problem& problem, Vertex& vertex, double doubt, Monitor& monitor)
      : problem_(problem), vertex_(vertex), monitor_(monitor), screen_(problem), doubt_(doubt) {}

  double width() const { return width_; }

  // Goes on until the prices have settled with about `wanted` demands answering to the typical price.
  void run(const Sample& sample, double wanted) {
    if (width_ == 0) {
      survey(sample, doubt_, TUNE(FIRST, 3) * sample.size());
    } else {
      survey(sample, TUNE(NARROW, 0.5) * width_);
    }
    for (int steps = 0; steps < TUNE(STEPS, 60) && width_ > 0 && !monitor_.shouldStop(); ++steps) {
      derivatives_.compute(problem_, sample, screening_, vertex_.keys, spread_, width_);
      const Reading reading = read(sample);
      if (reading.rows == 0) return;
      const bool isBalanced = reading.imbalance < TUNE(BALANCED, 0.05);
      const double move = isBalanced ? 0 : step(sample, reading) / reading.rows / width_;
      LOG("newton n=%zu shared=%zu support=%g width=%.3g damping=%.3g bound=%.10g unsettled=%.3g move=%.3g "
          "products=%ld\n",
          sample.size(), spread_.options.size(), reading.support, width_, damping_, screening_.bound,
          reading.imbalance, move, gProducts);
      if (move == 0 || (reading.imbalance < TUNE(SETTLED, 0.2) && move * heldBack_ < TUNE(MOVE, 0.5))) {
        if (reading.support < TUNE(EXCESS, 1.5) * wanted || width_ < 1e-3 * problem_.jitter) return;
        width_ *= std::clamp(wanted / reading.support, TUNE(COOL, 0.25), 0.5);
        spread_ = spreadOf(sample, screening_, width_);
      } else if (move > TUNE(HOT, 1.5) || (reading.support < TUNE(THINSUP, 0.3) * wanted &&
                                           spread_.options.size() < TUNE(HOTN, 2) * sample.size())) {
        survey(sample, TUNE(HEAT, 2) * width_);
      }
    }
  }

 private:
  void survey(const Sample& sample, double width, size_t budget = kMostOptions) {
    screening_ = screen_.run(sample, vertex_, {.narrowest = 0, .widest = width, .budget = budget});
    width_ = screening_.margin;
    spread_ = spreadOf(sample, screening_, width_);
  }

  Reading read(const Sample& sample) const {
    std::vector<int> rows;
    std::vector<double> supports;
    std::vector<double> curvatures;
    for (int row = 0; row < problem_.scaling.rows(); ++row) {
      if (vertex_.prices[row] <= 0 && derivatives_.slope()[row] <= 0) continue;
      rows.push_back(row);
      supports.push_back(derivatives_.support()[row]);
      curvatures.push_back(derivatives_.diagonal()[row]);
    }
    if (rows.empty()) return {};
    const double ofOneDemand = 0.5 / static_cast<double>(sample.size()) / width_;
    Reading reading{static_cast<int>(rows.size()), medianOf(supports),
                    std::max(medianOf(curvatures), ofOneDemand)};
    for (const int row : rows) {
      const double move = derivatives_.slope()[row] / (derivatives_.diagonal()[row] + reading.curvature / 4);
      reading.imbalance += std::abs(std::max(move, -vertex_.prices[row])) / width_ / reading.rows;
    }
    return reading;
  }

  // One damped step with backtracking. Gives the sum of the prices' moves, or 0 if nothing was gained.
  double step(const Sample& sample, const Reading& reading) {
    const std::vector<double> start = vertex_.prices;
    const double startBound = spread_.bound;
    const double startWidth = width_;
    const NewtonStep newton = newtonStep(derivatives_, start, damping_ * reading.curvature);
    if (!(newton.gain > 1e-14 * screening_.valueScale)) return 0;
    double length = 1;
    for (int backtracks = 0; backtracks <= kMostBacktracks; ++backtracks) {
      double moved = 0;
      for (size_t row = 0; row < start.size(); ++row) {
        vertex_.prices[row] = std::max(0.0, start[row] + length * newton.change[row]);
        moved += std::abs(vertex_.prices[row] - start[row]);
      }
      survey(sample, width_);
      COUNT(gNewton++);
      const double gained = spread_.bound - startBound;
      if (backtracks == 0) adaptDamping(gained / newton.gain);
      // Where the damping alone held the step back, the prices have further to go than they went.
      heldBack_ = backtracks == 0 && gained > TUNE(AGREE, 0.8) * newton.gain
                      ? newton.slope / std::max(1e-3 * newton.slope, 2 * (newton.slope - gained))
                      : 1;
      if (gained > 0 || width_ < startWidth) return moved;
      // The top of the parabola through what is known.
      length *= std::max(0.1, newton.slope * length / (2 * (newton.slope * length - gained)));
    }
    return 0;
  }

  // Levenberg and Marquardt's rule, from the share of the predicted gain that came about.
  void adaptDamping(double agreement) {
    if (agreement > TUNE(GOOD, 0.6)) damping_ = std::max(damping_ * TUNE(DDOWN, 0.25), 1e-4);
    if (agreement < TUNE(BAD, 0.25)) damping_ *= TUNE(DUP, 4);
  }

  const Problem& problem_;
  Vertex& vertex_;
  Monitor& monitor_;
  Screen screen_;
  Screening screening_;
  Spread spread_;
  Derivatives derivatives_;
  double doubt_;
  double heldBack_ = 1;
  double width_ = 0;
  double damping_ = TUNE(D0, 0.3);
};

}  // namespace

double estimatePrices(const Problem& problem, const Sample& all, Vertex& vertex, double doubt,
                      Monitor& monitor) {
  vertex.splits.clear();
  vertex.slackRows.clear();
  const double rows = problem.scaling.rows();
  if (rows == 0 || all.empty()) return 0;
  const auto fewest = static_cast<size_t>(TUNE(FEW, 2) * rows + TUNE(FEW0, 30));
  std::vector<size_t> counts;
  for (size_t count = all.size() / TUNE(THIN, 4); count >= fewest; count /= TUNE(THIN, 4))
    counts.push_back(count);
  Climb climb(problem, vertex, doubt, monitor);
  for (auto count = counts.rbegin(); count != counts.rend(); ++count) {
    climb.run(thinned(problem, all, *count),
              TUNE(WANT0, 5) + TUNE(WANT, 8) * std::sqrt(static_cast<double>(*count) / rows));
  }
  climb.run(all, TUNE(LAST, 3) + TUNE(LASTS, 2) * std::sqrt(static_cast<double>(all.size()) / rows));
  return climb.width();
}

}  // namespace flowplan::fast
