#include "core/sites/ascent.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace flowplan::sites {
namespace {

// The weights of the newest step in the two averages.
constexpr double kTurn = 0.3;
constexpr double kRecency = 0.1;
constexpr double kSlowing = 0.5;
// A step aims at the best plan's cost, but no further than this share above the bound.
constexpr double kMostHope = 0.5;

}  // namespace

Ascent::Ascent(const Problem& problem, Relaxation& relaxation, Monitor& monitor)
    : problem_(problem),
      relaxation_(relaxation),
      monitor_(monitor),
      violations_(relaxation.rows().count()),
      direction_(violations_.size()),
      move_(violations_.size()),
      shares_(problem.siteCount()) {}

void Ascent::decideSites(States& states, double cutoff) {
  for (int site = 0; site < problem_.siteCount(); ++site) {
    if (states[site] != State::kFree) continue;
    const State chosen = relaxation_.choice()[site];
    double& bound = (chosen == State::kOpen ? ifClosed_ : ifOpen_)[site];
    bound = std::max(bound, relaxation_.boundIfFlipped(site));
    if (bound < cutoff) continue;
    states[site] = chosen;
    leftOut_ = std::min(leftOut_, bound);
  }
}

// Mixes the last violations into the direction, and gives the rate at which a move along it would gain.
double Ascent::turn(double weight) {
  const Rows& rows = relaxation_.rows();
  const double* mobilities = rows.mobilities().data();
  const double* lowest = rows.lowest().data();
  const double* highest = rows.highest().data();
  double slope = 0;
  for (int row = 0; row < rows.count(); ++row) {
    const double mixed = direction_[row] += weight * (violations_[row] - direction_[row]);
    const bool isBlocked = prices_[row] == (mixed < 0 ? lowest : highest)[row];
    move_[row] = isBlocked ? 0 : mixed * mobilities[row];
    slope += mixed * move_[row];
  }
  return slope;
}

void Ascent::ascend(Region& region, double cutoff, double target, const Effort& effort) {
  const Rows& rows = relaxation_.rows();
  ifClosed_.assign(problem_.siteCount(), -kInfinity);
  ifOpen_ = ifClosed_;
  leftOut_ = kInfinity;
  prices_ = region.prices;
  double best = -kInfinity;
  double pace = effort.pace;
  int idle = 0;
  for (int step = 0;; ++step) {
    const double value = relaxation_.evaluate(prices_, region.states);
    if (value > best) {
      best = value;
      region.bound = std::max(region.bound, value);
      if (region.bound >= cutoff) return;
      region.prices = prices_;
      choice_ = relaxation_.choice();
      idle = 0;
    } else if (++idle >= effort.patience) {
      pace *= kSlowing;
      idle = 0;
    }
    decideSites(region.states, cutoff);
    const double recency = std::max(kRecency, 1.0 / (step + 1));
    for (int site = 0; site < problem_.siteCount(); ++site) {
      shares_[site] += recency * ((relaxation_.choice()[site] == State::kOpen ? 1 : 0) - shares_[site]);
    }
    if (step >= effort.steps || pace < effort.lastPace || monitor_.shouldStop()) return;

    relaxation_.findViolations(violations_);
    const double slope = turn(std::max(kTurn, 1.0 / (step + 1)));
    if (!(slope > 0)) return;
    const double hope = std::min(target - best, problem_.stake + kMostHope * std::abs(best));
    const double length = pace * hope / slope;
    for (int row = 0; row < rows.count(); ++row) {
      prices_[row] = std::clamp(prices_[row] + length * move_[row], rows.lowest()[row], rows.highest()[row]);
    }
  }
}

}  // namespace flowplan::sites
