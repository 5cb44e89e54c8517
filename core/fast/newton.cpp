#include "core/fast/newton.h"

#include <algorithm>
#include <cmath>

#include "core/fast/newton_step.h"
#include "core/fast/smoothed_bound.h"

namespace flowplan::fast {
namespace {

// None of these affects the answer, and halving or doubling any one moves the time by a few percent.
constexpr int kMostSteps = 40;  // for one sample
constexpr int kMostBacktracks = 10;
constexpr size_t kThinning = 4;          // each sample is this many times the last
constexpr double kNewSampleWidth = 0.7;  // of the last sample's
constexpr size_t kFirstOptionsPerDemand = 3;
constexpr size_t kMostOptions = 1'000'000;  // bounds the memory when nearly every route ties

constexpr double kLeastGain = 1e-14;  // of the bound: less is rounding

// Distances in widths, as a mean over the rows.
constexpr double kBalanced = 0.05;  // an imbalance that is not worth a step
constexpr double kSettledImbalance = 0.2;
constexpr double kSettledMove = 0.5;
constexpr double kLostImbalance = 3;
constexpr double kLostMove = 1.5;

// Shares of the typical row's curvature.
constexpr double kFirstDamping = 0.3;
constexpr double kNewSampleDamping = 0.05;
constexpr double kSettledDamping = 2;
constexpr double kLeastDamping = 1e-4;

// Each lane touches a few demands only, so it is damped by its own size, and its price is left rougher.
constexpr double kLaneStiffness = 1.5;
constexpr double kLeastLaneDamping = 0.1;
constexpr double kSupportWithLanes = 3;

// The state of the rows that are priced or overdrawn. Support and curvature leave out the lanes.
struct Reading {
  int rows = 0;
  double support = 0;    // the median number of demands that answer to a row's price
  double curvature = 0;  // likewise the median
  double imbalance = 0;  // the move of its own price that would balance a row
};

struct Move {
  double made = 0;
  double due = 0;  // more than `made` where only the damping held the step back
};

double medianOf(std::vector<double>& numbers) {
  const auto middle = numbers.begin() + static_cast<std::ptrdiff_t>(numbers.size() / 2);
  std::nth_element(numbers.begin(), middle, numbers.end());
  return *middle;
}

class NewtonAscent {
 public:
  NewtonAscent(const Problem& problem, Vertex& vertex, double doubt, Monitor& monitor)
      : problem_(problem), vertex_(vertex), monitor_(monitor), screen_(problem), width_(doubt) {}

  size_t nearTies() const { return spread_.options.size(); }

  Estimate estimate() const {
    return {nearTies(), width_, {derivatives_.slope().begin(), derivatives_.slope().end()}};
  }

  // Goes on until the prices have settled with a support of about `wanted`. `leeway` scales what is settled.
  void run(const Sample& sample, double wanted, double leeway = 1) {
    survey(sample, isFirstSample_ ? width_ : kNewSampleWidth * width_,
           isFirstSample_ ? kFirstOptionsPerDemand * sample.size() : kMostOptions);
    isFirstSample_ = false;
    tiesWhenWider_ = 0;
    damping_ = std::max(damping_, kNewSampleDamping);
    for (int steps = 0; steps < kMostSteps && width_ > 0 && !monitor_.shouldStop(); ++steps) {
      derivatives_.compute(problem_, sample, screening_, vertex_.keys, spread_, width_);
      const Reading reading = read(sample);
      const Move move = reading.imbalance < leeway * kBalanced ? Move{} : step(sample, reading);
      if (move.made == 0 || isSettled(reading, move, leeway)) {
        if (!narrow(sample, reading.support / wanted)) return;
      } else if (isLost(sample, reading, move, wanted)) {
        survey(sample, 2 * width_);
      }
    }
  }

 private:
  void survey(const Sample& sample, double width, size_t budget = kMostOptions) {
    screening_ = screen_.run(sample, vertex_, width, std::min(budget, kMostOptions));
    width_ = screening_.margin;
    spread_ = spreadOf(sample, screening_, width_);
  }

  // Gives false if the smoothing is as narrow as is useful. `excess` is the support over that wanted.
  bool narrow(const Sample& sample, double excess) {
    // Ties that outlast a narrowing are exact, and the simplex method's to break, unless they are everywhere.
    const bool isStuck = tiesWhenWider_ > 0 && 10 * nearTies() > 7 * tiesWhenWider_ && excess < 5;
    if (excess < 1.5 || isStuck || width_ < 1e-3 * problem_.jitter) return false;
    tiesWhenWider_ = nearTies();
    width_ *= std::clamp(1 / excess, 0.25, 0.5);
    spread_ = spreadOf(sample, screening_, width_);
    return true;
  }

  // Under heavy damping a short move says little of the way still to go.
  bool isSettled(const Reading& reading, const Move& move, double leeway) const {
    return reading.imbalance < leeway * kSettledImbalance && move.due < kSettledMove &&
           damping_ < leeway * leeway * kSettledDamping;
  }

  // The quadratic model holds only for about a width, and only where demands answer to the prices.
  bool isLost(const Sample& sample, const Reading& reading, const Move& move, double wanted) const {
    const bool isUnsupported = reading.support < 0.3 * wanted && nearTies() < 2 * sample.size();
    return isUnsupported || reading.imbalance > kLostImbalance ||
           (move.made > kLostMove && move.due <= move.made);
  }

  Reading read(const Sample& sample) const {
    std::vector<int> rows;
    std::vector<double> supports;
    std::vector<double> curvatures;
    for (int row = 0; row < problem_.scaling.sharedRows(); ++row) {
      if (vertex_.prices[row] <= 0 && derivatives_.slope()[row] <= 0) continue;
      rows.push_back(row);
      supports.push_back(derivatives_.support()[row]);
      curvatures.push_back(derivatives_.diagonal()[row]);
    }
    if (rows.empty()) supports = curvatures = {0};
    const double ofOneDemand = 0.5 / static_cast<double>(sample.size()) / width_;
    Reading reading{static_cast<int>(rows.size()), medianOf(supports),
                    std::max(medianOf(curvatures), ofOneDemand)};
    for (const int row : rows) {
      const double move = derivatives_.slope()[row] / (derivatives_.diagonal()[row] + reading.curvature / 4);
      reading.imbalance += std::abs(std::max(move, -vertex_.prices[row])) / width_ / reading.rows;
    }
    readLanes(reading);
    return reading;
  }

  // Where nothing answers to a lane's price yet, a move of about a width should shift what the lane holds.
  double laneCurvature(int row) const {
    return kLaneStiffness *
           (std::abs(problem_.limits[row]) + std::abs(derivatives_.slope()[row]) + kMassRoundoff) / width_;
  }

  void readLanes(Reading& reading) const {
    int lanes = 0;
    double imbalance = 0;
    for (int row = problem_.scaling.sharedRows(); row < problem_.scaling.rows(); ++row) {
      if (vertex_.prices[row] <= 0 && derivatives_.slope()[row] <= 0) continue;
      const double move = derivatives_.slope()[row] / (derivatives_.diagonal()[row] + laneCurvature(row) / 4);
      imbalance += std::abs(std::max(move, -vertex_.prices[row])) / width_;
      ++lanes;
    }
    reading.imbalance = std::max(reading.imbalance, imbalance / std::max(lanes, 1));
    reading.rows += lanes;
  }

  // One damped step with backtracking. It makes no move if it gains nothing.
  Move step(const Sample& sample, const Reading& reading) {
    const std::vector<double> start = vertex_.prices;
    const double startBound = spread_.bound;
    const double startWidth = width_;
    std::vector<double> damping(start.size(), damping_ * reading.curvature);
    for (int row = problem_.scaling.sharedRows(); row < problem_.scaling.rows(); ++row) {
      damping[row] = std::max(damping_, kLeastLaneDamping) * laneCurvature(row);
    }
    const NewtonStep newton = newtonStep(derivatives_, start, damping);
    if (!(newton.gain > kLeastGain * screening_.valueScale)) return {};
    double length = 1;
    for (int backtracks = 0; backtracks <= kMostBacktracks; ++backtracks) {
      double made = 0;
      for (size_t row = 0; row < start.size(); ++row) {
        vertex_.prices[row] = std::max(0.0, start[row] + length * newton.change[row]);
        made += std::abs(vertex_.prices[row] - start[row]) / width_ / reading.rows;
      }
      survey(sample, width_);
      const double gained = spread_.bound - startBound;
      // The top of the parabola through what is known, as a multiple of this length.
      const double rise = newton.slope * length;
      const double top = rise / std::max(1e-3 * rise, 2 * (rise - gained));
      if (backtracks == 0) adaptDamping(gained / newton.gain);
      const bool wasAsPredicted = backtracks == 0 && gained > 0.8 * newton.gain;
      if (gained > 0 || width_ < startWidth) return {made, wasAsPredicted ? made * top : made};
      if (backtracks > 0) damping_ *= 3;
      length *= std::max(0.1, top);
    }
    return {};
  }

  // Levenberg and Marquardt's rule, from the share of the predicted gain that came about.
  void adaptDamping(double agreement) {
    if (agreement > 0.6) damping_ = std::max(0.4 * damping_, kLeastDamping);
    if (agreement < 0.25) damping_ *= 4;
  }

  const Problem& problem_;
  Vertex& vertex_;
  Monitor& monitor_;
  Screen screen_;
  Screening screening_;
  Spread spread_;
  Derivatives derivatives_;
  double width_;
  double damping_ = kFirstDamping;
  bool isFirstSample_ = true;
  size_t tiesWhenWider_ = 0;
};

}  // namespace

Estimate estimatePrices(const Problem& problem, const Sample& all, Vertex& vertex, double doubt,
                        Monitor& monitor) {
  vertex.splits.clear();
  vertex.slackRows.clear();
  if (problem.scaling.rows() == 0 || all.empty()) return {};
  const size_t rows = std::max(problem.scaling.sharedRows(), 1);
  const bool hasLanes = problem.scaling.rows() > problem.scaling.sharedRows();
  // A sample of n demands a row puts the prices out by about √n of its own demands, so finer work is wasted.
  const auto noiseOf = [&](size_t count) {
    return std::sqrt(static_cast<double>(count) / static_cast<double>(rows));
  };
  // A lane is too small for a sample to stand for its use.
  size_t stride = 1;
  while (!hasLanes && all.size() / (stride * kThinning) >= 2 * rows + 30) stride *= kThinning;

  const bool isSampled = stride > 1;
  NewtonAscent ascent(problem, vertex, doubt, monitor);
  for (; stride > 1; stride /= kThinning) {
    const size_t count = all.size() / stride;
    ascent.run(thinned(problem, all, count), 2 + 4 * noiseOf(count));
  }
  if (problem.model.hasLanes() && !hasLanes && isSampled) return ascent.estimate();
  // With few demands to a row, a small imbalance can hide a long move of all prices together, and pivots
  // are dear beside steps.
  const double leeway =
      std::clamp(static_cast<double>(all.size()) / static_cast<double>(12 * rows), 0.1, 1.0);
  ascent.run(all, (hasLanes ? kSupportWithLanes : 1) * (3 + 3 * noiseOf(all.size())), leeway);
  return ascent.estimate();
}

}  // namespace flowplan::fast
