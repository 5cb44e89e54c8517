#include "core/analysis/curve.h"

#include <algorithm>
#include <cmath>
#include <queue>
#include <utility>

#include "core/model/validation.h"
#include "core/proof/bound.h"

namespace flowplan::analysis {
namespace {

constexpr int kRoutesInAllSolves = 10'000'000;
constexpr int kFewestSolves = 16;
constexpr int kMostSolves = 2000;
constexpr int kMostStepsToTheEdge = 100;
constexpr double kFirstRetreat = 1e-9;  // of the span
constexpr double kRetreatGrowth = 100;
// A bend below this share of the cost is rounding.
constexpr double kStraight = 1e-11;

struct Point {
  double value;
  double cost;
  double slope;  // of a tangent
};

double toleranceFor(const Point& left, const Point& right) {
  const double gentler = std::min(std::abs(left.slope), std::abs(right.slope));
  return kStraight * (std::abs(left.cost) + std::abs(right.cost) + gentler * right.value);
}

double chordAt(const Point& left, const Point& right, double value) {
  return left.cost + (right.cost - left.cost) * ((value - left.value) / (right.value - left.value));
}

// A stretch in which the curve may lie below the chord: by `depth` at most, at `value`.
struct Gap {
  Point left;
  Point right;
  double value;
  double depth;

  bool operator<(const Gap& other) const { return depth < other.depth; }
};

std::optional<Gap> gapBetween(const Point& left, const Point& right) {
  if (left.slope >= right.slope) return std::nullopt;
  const double width = right.value - left.value;
  const double run = (right.slope * width - (right.cost - left.cost)) / (right.slope - left.slope);
  const double value = left.value + run;
  if (!(left.value < value && value < right.value)) return std::nullopt;
  const double depth = chordAt(left, right, value) - (left.cost + left.slope * run);
  if (depth <= toleranceFor(left, right)) return std::nullopt;
  return Gap{left, right, value, depth};
}

std::vector<Point> endsAndKinks(std::vector<Point> points) {
  std::sort(points.begin(), points.end(),
            [](const Point& one, const Point& other) { return one.value < other.value; });
  std::vector<Point> kept;
  for (const Point& point : points) {
    while (kept.size() >= 2) {
      const Point& before = kept[kept.size() - 2];
      if (chordAt(before, point, kept.back().value) - kept.back().cost > toleranceFor(before, point)) break;
      kept.pop_back();
    }
    kept.push_back(point);
  }
  return kept;
}

class Tracer {
 public:
  Tracer(Model model, fast::Solver solver, Quantity quantity)
      : model_(std::move(model)),
        solver_(std::move(solver)),
        quantity_(quantity),
        isNeed_(quantity.isDemand || isMinimum(model_.kindOf(quantity.index))) {}

  Curve trace(double from, double to) && {
    justAboveZero_ = std::max(kSmallestQuantity, kFirstRetreat * to);
    const double easiest = isNeed_ ? from : to;
    const double hardest = isNeed_ ? to : from;
    if (addPoint(easiest, solveAt(easiest)) && from < to) findHardestFeasible(hardest, easiest);
    if (points_.size() == 2) fillIn();
    for (const Point& point : endsAndKinks(std::move(points_))) {
      curve_.values.push_back(point.value);
      curve_.costs.push_back(point.cost);
    }
    return std::move(curve_);
  }

 private:
  Solution solveAt(double value) {
    if (quantity_.isDemand) {
      model_.setDemand(quantity_.index, value);
    } else {
      model_.setLimit(quantity_.index, value);
    }
    Monitor monitor;
    return solver_.solve(model_, monitor);
  }

  bool addPoint(double value, const Solution& solution) {
    curve_.complete &= solution.status != Status::kStopped;
    if (solution.status != Status::kOptimal) return false;
    const double price = priceIn(hasRowAt(value) ? solution : solveAt(justAboveZero_));
    points_.push_back({value, *solution.cost, isNeed_ ? price : -price});
    return true;
  }

  // A stock of 0 has none, and so no price, and no weight in a conflict.
  bool hasRowAt(double value) const {
    return value > 0 || quantity_.isDemand || model_.kindOf(quantity_.index) != LimitKind::kStock;
  }

  double priceIn(const Solution& solution) {
    const int index = quantity_.index;
    curve_.complete &= solution.status == Status::kOptimal;
    return quantity_.isDemand ? std::min(solution.demandPrices[index], model_.shortageCosts()[index])
                              : solution.prices[index];
  }

  // Newton's method: each conflict rules out every value up to the one at which it is just met.
  void findHardestFeasible(double value, double easiest) {
    double retreat = kFirstRetreat;
    for (int step = 0; step < kMostStepsToTheEdge; ++step) {
      const Solution solution = solveAt(value);
      if (addPoint(value, solution)) return;
      // Within rounding of the edge, neither a plan nor a conflict may be provable.
      const bool isRuledOut = solution.conflict && hasRowAt(value);
      const double next =
          isRuledOut ? valueThatMeets(*solution.conflict, value) : value + retreat * (easiest - value);
      if (!isRuledOut) retreat *= kRetreatGrowth;
      value = isNeed_ ? std::max(easiest, next) : std::min(easiest, next);
      curve_.edge = value;
      if (value == easiest) return;
    }
    curve_.complete = false;
  }

  double valueThatMeets(const Conflict& conflict, double value) const {
    const double excess = conflict.needed - conflict.available;
    if (!isNeed_) return value + excess / conflict.weights[quantity_.index];
    if (std::isinf(excess)) return 0;
    const Objective objective(model_, Costs::kIgnored);
    const double weight = quantity_.isDemand
                              ? Bound(model_, conflict.weights, objective).priceOf(quantity_.index).value()
                              : conflict.weights[quantity_.index];
    const double next = value - excess / weight;
    return next > kStraight * value ? next : 0;
  }

  // The deepest gap first, so that a curve cut short is still close everywhere.
  void fillIn() {
    std::priority_queue<Gap> gaps;
    const auto watch = [&](const Point& left, const Point& right) {
      if (const std::optional<Gap> gap = gapBetween(left, right)) gaps.push(*gap);
    };
    const size_t left = isNeed_ ? 0 : 1;
    watch(points_[left], points_[1 - left]);
    const int routes = std::max(model_.routeCount(), 1);
    int solves = std::clamp(kRoutesInAllSolves / routes, kFewestSolves, kMostSolves);
    for (; solves > 0 && !gaps.empty(); --solves) {
      const Gap gap = gaps.top();
      gaps.pop();
      if (!addPoint(gap.value, solveAt(gap.value))) continue;
      watch(gap.left, points_.back());
      watch(points_.back(), gap.right);
    }
    curve_.complete &= gaps.empty();
  }

  Model model_;
  fast::Solver solver_;
  Quantity quantity_;
  bool isNeed_;  // a demand or a minimum: the larger, the harder to meet
  double justAboveZero_ = 0;
  std::vector<Point> points_;
  Curve curve_;
};

}  // namespace

Curve costCurve(Model model, fast::Solver solver, Quantity quantity, double from, double to) {
  return Tracer(std::move(model), std::move(solver), quantity).trace(from, to);
}

}  // namespace flowplan::analysis
