#include "core/fast/search.h"

#include <algorithm>
#include <cmath>

#include "core/model/validation.h"

namespace flowplan::fast {
namespace {

constexpr int kMostRounds = 60;
constexpr int kRoundsBeforeGrowth = 2;  // after these, each shortlist is half as long again
// In margins. Near ties move together, so prices can go further than one margin before a route is missed.
constexpr double kReach = 3;
constexpr double kSmallMove = 0.3;
constexpr double kRunawayPrice = 10;  // in penalties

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

bool Search::settle(size_t knownTies) {
  size_t budget = usualBudget() + knownTies + knownTies / 2;
  double bestBound = -kInfinity;
  bool isOptimalOnShortlist = false;
  box_.shrink(0);
  for (int round = 0; round < kMostRounds && !monitor_.shouldStop(); ++round) {
    Screening screening = screen_.run(all_, vertex_, screen_.guessMargin(all_, vertex_, budget), budget);
    report(screening);
    if (isOptimalOnShortlist && screening.displaced.empty()) return true;
    if (round > 0) keepEarlierRoutes(screening);

    // A round that lowered the bound trusted its shortlist too far.
    if (screening.bound <= bestBound) box_.shrink(0.5);
    bestBound = std::max(bestBound, screening.bound);
    box_.centre(vertex_.prices, kReach * screening.margin, problem_.scaling.sharedRows());

    const std::vector<double> before = vertex_.prices;
    const bool finished = simplex_.solve(all_, screening, vertex_, monitor_);
    // Nothing but minimums that cannot be kept drives a price so far.
    if (vertex_.meanPrice() > kRunawayPrice * problem_.penalty && problem_.model.hasMinimums()) break;
    isOptimalOnShortlist = box_.adaptTo(vertex_.prices) == 0 && finished;
    if (isOptimalOnShortlist && largestMove(before, vertex_.prices) <= kSmallMove * screening.margin)
      return true;
    if (round >= kRoundsBeforeGrowth) budget = std::min(budget + budget / 2, 2 * kMostCells);
  }
  return false;
}

// More near ties make each pivot dearer, and fewer make more rounds.
size_t Search::usualBudget() const {
  const double shared = problem_.scaling.sharedRows();
  return static_cast<size_t>(2 * std::sqrt(static_cast<double>(all_.size()) * shared) +
                             problem_.scaling.rows() + 100);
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
  screening.gaps.clear();
}

void Search::report(const Screening& screening) {
  const bool isBest = screening.trueBound > bestBound_ && screening.trueBound < kInfinity;
  if (isBest) {
    bestBound_ = screening.trueBound;
    bestPrices_ = problem_.scaling.limitPrices(vertex_.prices);
  }
  monitor_.reportRound(isBest ? std::optional(bestBound_) : std::nullopt);
}

}  // namespace flowplan::fast
