#include "core/fast/search.h"

#include <algorithm>
#include <cmath>

namespace flowplan::fast {
namespace {

constexpr int kMostRounds = 500;

}  // namespace

Search::Search(const Problem& problem, const Sample& all, Vertex& vertex, Monitor& monitor)
    : problem_(problem),
      all_(all),
      vertex_(vertex),
      monitor_(monitor),
      box_(problem.scaling.rows()),
      screen_(problem),
      simplex_(problem, box_) {}

void Search::approach() {
  const auto fewest = static_cast<size_t>(TUNE(FEW, 2) * problem_.scaling.rows() + TUNE(FEW0, 30));
  std::vector<size_t> counts;
  for (size_t count = all_.size() / TUNE(THIN, 4); count >= fewest; count /= TUNE(THIN, 4))
    counts.push_back(count);
  for (auto count = counts.rbegin(); count != counts.rend(); ++count) {
    runRounds(thinned(problem_, all_, *count), Accuracy::kRough);
    if (TUNE(DROP, 1)) {
      vertex_.splits.clear();
      vertex_.slackRows.clear();
    }
  }
}

bool Search::settle() { return runRounds(all_, Accuracy::kExact); }

// More near ties make each pivot dearer, and fewer make more rounds.
size_t Search::budgetFor(const Sample& sample) const {
  const double rows = problem_.scaling.rows();
  return static_cast<size_t>(TUNE(ALPHA, 2) * std::sqrt(static_cast<double>(sample.size()) * rows) +
                             TUNE(BETA, 1) * rows + TUNE(B0, 100));
}

bool Search::runRounds(const Sample& sample, Accuracy accuracy) {
  double bestBound = -kInfinity;
  double margin = kEveryRoute;
  bool isOptimalOnShortlist = false;
  box_.shrink(0);
  for (int round = 0; round < kMostRounds && !monitor_.shouldStop(); ++round) {
    Screening screening = screen_.run(sample, vertex_, budgetFor(sample), margin);
    COUNT(gRounds++; gScreened += sample.size());
    report(sample, screening);
    if (isOptimalOnShortlist && screening.displaced.empty()) return true;

    // A round that made things worse trusted its shortlist too far. Keeping its routes makes rounds finite.
    const bool worse = screening.bound <= bestBound;
    if (worse) {
      keepEarlierRoutes(screening);
      box_.shrink(TUNE(SHRINK, 0.5));
    }
    bestBound = std::max(bestBound, screening.bound);
    box_.centre(vertex_.prices, TUNE(KAPPA, 0.7) * screening.margin);
    const bool finished = simplex_.solve(sample, screening, vertex_, monitor_);
    const int pressing = box_.adaptTo(vertex_.prices);
    LOG("n=%zu opts=%zu displaced=%zu margin=%.3g bound=%.12g%s pivots=%d pressing=%d splits=%zu %s\n",
        sample.size(), screening.options.size(), screening.displaced.size(), screening.margin,
        screening.bound, worse ? " WORSE" : "", simplex_.pivots(), pressing, vertex_.splits.size(),
        finished ? "" : "CUT");
    isOptimalOnShortlist = finished && pressing == 0;
    if (isOptimalOnShortlist && (simplex_.pivots() == 0 || screening.margin == kEveryRoute)) return true;
    if (accuracy == Accuracy::kRough && pressing <= TUNE(ROUGH, 0.1) * problem_.scaling.rows()) return true;
    margin = screening.margin > 0 ? std::min(kEveryRoute, 4 * screening.margin) : kEveryRoute;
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
  const bool isBest = screening.realBound > progress_.lowerBound.value_or(-kInfinity);
  if (sample.size() == all_.size() && isBest && screening.realBound < kInfinity) {
    progress_.lowerBound = screening.realBound;
    bestPrices_ = problem_.scaling.limitPrices(vertex_.prices);
  }
  monitor_.report(progress_);
}

}  // namespace flowplan::fast
