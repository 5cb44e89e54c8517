#include "core/fast/search.h"

#include <algorithm>
#include <cmath>

namespace flowplan::fast {
namespace {

constexpr int kMostRounds = 500;

double largestMove(std::span<const double> from, std::span<const double> to) {
  double largest = 0;
  for (size_t row = 0; row < from.size(); ++row) largest = std::max(largest, std::abs(to[row] - from[row]));
  return largest;
}

}  // namespace

Search::Search(const Problem& problem, const Sample& all, Vertex& vertex, Monitor& monitor)
    : problem_(problem),
      all_(all),
      vertex_(vertex),
      monitor_(monitor),
      box_(problem.scaling.rows()),
      screen_(problem),
      simplex_(problem, box_) {}

// More near ties make each pivot dearer, and fewer make more rounds.
size_t Search::budgetFor(const Sample& sample) const {
  const double rows = problem_.scaling.rows();
  return static_cast<size_t>(TUNE(ALPHA, 2) * std::sqrt(static_cast<double>(sample.size()) * rows) +
                             TUNE(BETA, 1) * rows + TUNE(B0, 100));
}

bool Search::settle(double leastMargin, bool trustsSmallMoves) {
  double bestBound = -kInfinity;
  double margin = kEveryRoute;
  double budget = budgetFor(all_);
  bool isOptimalOnShortlist = false;
  box_.shrink(0);
  for (int round = 0; round < kMostRounds && !monitor_.shouldStop(); ++round) {
    Screening screening = screen_.run(all_, vertex_, {leastMargin, margin, static_cast<size_t>(budget)});
    COUNT(gRounds++);
    report(all_, screening);
    if (isOptimalOnShortlist && screening.displaced.empty()) return true;

    // A round that made things worse trusted its shortlist too far. Keeping its routes makes rounds finite.
    const bool worse = screening.bound <= bestBound;
    if (worse) box_.shrink(TUNE(SHRINK, 0.5));
    if (round > 0 && (worse || TUNE(KEEP, 1))) keepEarlierRoutes(screening);
    bestBound = std::max(bestBound, screening.bound);
    box_.centre(vertex_.prices, TUNE(KAPPA, 3) * screening.margin);
    const std::vector<double> before = vertex_.prices;
    const bool finished = simplex_.solve(all_, screening, vertex_, monitor_);
    const int pressing = box_.adaptTo(vertex_.prices);
    LOG("n=%zu opts=%zu displaced=%zu margin=%.3g bound=%.12g%s pivots=%d pressing=%d splits=%zu %s\n",
        all_.size(), screening.options.size(), screening.displaced.size(), screening.margin, screening.bound,
        worse ? " WORSE" : "", simplex_.pivots(), pressing, vertex_.splits.size(), finished ? "" : "CUT");
    isOptimalOnShortlist = finished && pressing == 0;
    if (isOptimalOnShortlist && largestMove(before, vertex_.prices) <=
                                    (trustsSmallMoves ? TUNE(SMALLMOVE, 0.3) * screening.margin : 0))
      return true;
    if (round >= TUNE(PATIENCE, 2))
      budget = std::min(TUNE(BGROW, 1.5) * std::max<double>(budget, screening.gaps.size()), 1e8);
    margin = screening.margin > 0 && round < TUNE(PATIENCE, 2) ? std::min(kEveryRoute, 4 * screening.margin)
                                                               : kEveryRoute;
  }
  return false;
}

void Search::keepEarlierRoutes(Screening& screening) const {
  std::vector<Option>& options = screening.options;
  const Shortlist& earlier = simplex_.shortlist();
  for (size_t index = 0; index < earlier.candidates.size(); ++index) {
    options.push_back(earlier.optionOf(static_cast<int>(index)));
  }
  options.insert(options.end(), screening.displaced.begin(), screening.displaced.end());
  std::erase_if(options, [&](const Option& option) { return vertex_.keys[option.demand] == option.route; });
  std::sort(options.begin(), options.end());
  options.erase(std::unique(options.begin(), options.end()), options.end());
}

void Search::report(const Sample& sample, const Screening& screening) {
  ++progress_.round;
  const bool isBest = screening.trueBound > progress_.lowerBound.value_or(-kInfinity);
  if (sample.size() == all_.size() && isBest && screening.trueBound < kInfinity) {
    progress_.lowerBound = screening.trueBound;
    bestPrices_ = problem_.scaling.limitPrices(vertex_.prices);
  }
  monitor_.report(progress_);
}

}  // namespace flowplan::fast
