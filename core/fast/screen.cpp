#include "core/fast/screen.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace flowplan::fast {
namespace {

// Values this close, as a share of their size, tie. It is well above the error of a run of pivots.
constexpr double kTie = 4e-12;
constexpr double kSplitGap = -1;

}  // namespace

Screening Screen::run(const Sample& sample, Vertex& vertex, size_t budget, double margin, double leastMargin) {
  const Scaling& scaling = problem_.scaling;
  pricer_.setPrices(scaling.limitPrices(vertex.prices));
  priceScale_ = std::accumulate(vertex.prices.begin(), vertex.prices.end(), 0.0) / (scaling.rows() + 1);
  result_ = {.margin = margin, .keyUse = std::vector<double>(scaling.rows() + 1)};
  ties_.clear();
  oldSplits_ = std::exchange(vertex.splits, {});
  nextSplit_ = 0;
  budget += oldSplits_.size();

  for (const WeightedDemand& weighted : sample) {
    screenDemand(weighted, vertex);
    if (ties_.size() > 2 * budget && result_.margin > leastMargin) narrow(budget, leastMargin);
  }
  if (ties_.size() > budget && result_.margin > leastMargin) narrow(budget, leastMargin);

  result_.options.reserve(ties_.size());
  result_.gaps.reserve(ties_.size());
  for (const auto& [option, gap] : ties_) {
    result_.options.push_back(option);
    result_.gaps.push_back(gap);
    if (gap == kSplitGap) vertex.splits.push_back(option);
  }
  for (int row = 0; row < scaling.rows(); ++row) {
    result_.keyUse[row] *= scaling.rowUnits(row);
    result_.bound -= vertex.prices[row] * problem_.easedLimit(row);
    result_.realBound -= vertex.prices[row] * problem_.limit(row);
  }
  return std::move(result_);
}

void Screen::screenDemand(const WeightedDemand& weighted, Vertex& vertex) {
  const auto [demand, mass] = weighted;
  const int product = problem_.model.productOf(demand);
  const double least = listNearLeast(weighted, product);
  result_.bound += mass * least;
  result_.valueScale += mass * std::abs(least);

  const int key = keepBasis(demand, vertex.keys[demand], least + kTie * (std::abs(least) + priceScale_));
  vertex.keys[demand] = key;
  for (const auto& [route, value] : near_) {
    const double gap = value == -kInfinity ? kSplitGap : value - least;
    if (route != key && gap <= result_.margin) ties_.push_back({{demand, route}, gap});
  }
  const double quantity = mass / problem_.scaling.unitMass(product);
  problem_.model.forEachUse(demand, key, [&](int limit, double amount) {
    result_.keyUse[problem_.scaling.rowOf(limit)] += quantity * amount;
  });
}

// Fills near_, and gives the least value in it.
double Screen::listNearLeast(const WeightedDemand& weighted, int product) {
  const int demand = weighted.demand;
  const double unitMass = problem_.scaling.unitMass(product);
  const double units = 1 / unitMass;
  const double byRoute = pricer_.evaluate(demand);
  const double byShortage = problem_.shortageCost(demand, product);
  result_.realBound += weighted.mass * units * std::min(byRoute, problem_.model.shortageCosts()[demand]);

  const double plain = std::min(byRoute, byShortage);
  const double ceiling =
      plain + (result_.margin + problem_.jitter + kTie * priceScale_) * unitMass + 2 * kTie * std::abs(plain);
  double least = kInfinity;
  near_.clear();
  const auto add = [&](int route, double value) {
    const double jittered = value * units + problem_.jitterOf(demand, route);
    if (jittered > least + result_.margin + 2 * kTie * (std::abs(least) + priceScale_)) return;
    near_.push_back({route, jittered});
    least = std::min(least, jittered);
  };
  if (byShortage <= ceiling) add(kShortage, byShortage);
  pricer_.forEachAtMost(ceiling, add);
  return least;
}

// Gives the key: the old one if its value is at most `ceiling`. Marks in near_ the splits that stay.
int Screen::keepBasis(int demand, int key, double ceiling) {
  const auto findTied = [&](int route) {
    const auto found =
        std::lower_bound(near_.begin(), near_.end(), route,
                         [](const Valued& valued, int wanted) { return valued.route < wanted; });
    const bool ties = found != near_.end() && found->route == route && found->value <= ceiling;
    if (!ties) result_.displaced.push_back({demand, route});
    return ties ? &*found : nullptr;
  };
  if (key != kNoKey && findTied(key) == nullptr) key = kNoKey;
  for (; nextSplit_ < oldSplits_.size() && oldSplits_[nextSplit_].demand <= demand; ++nextSplit_) {
    if (oldSplits_[nextSplit_].demand < demand) continue;
    Valued* split = findTied(oldSplits_[nextSplit_].route);
    if (split == nullptr) continue;
    if (key == kNoKey) key = split->route;
    split->value = -kInfinity;
  }
  if (key != kNoKey) return key;
  const auto byValue = [](const Valued& one, const Valued& other) { return one.value < other.value; };
  return std::min_element(near_.begin(), near_.end(), byValue)->route;
}

void Screen::narrow(size_t budget, double leastMargin) {
  gaps_.clear();
  for (const NearTie& tie : ties_) gaps_.push_back(tie.gap);
  const auto firstLeftOut = gaps_.begin() + static_cast<std::ptrdiff_t>(budget);
  std::nth_element(gaps_.begin(), firstLeftOut, gaps_.end());
  result_.margin = std::max(*firstLeftOut, leastMargin);
  std::erase_if(ties_, [&](const NearTie& tie) { return tie.gap >= result_.margin; });
}

}  // namespace flowplan::fast
