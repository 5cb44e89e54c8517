#include "core/fast/key_routes.h"

#include <algorithm>
#include <utility>

#include "core/fast/pooled.h"
#include "core/proof/proof.h"

namespace flowplan::fast {
namespace {

constexpr double kPenaltyGrowth = 256;
// Once the shortfall's own prices are known, a high penalty costs no extra work.
constexpr double kKnownShortfallGrowth = 1024;
// Pooling must shrink the problem at least this much, and to at most so many routes, to be worth a try.
constexpr int kFewestMarketsToPool = 16;
constexpr int kMostPooledRoutes = 20'000;

}  // namespace

KeySearch::KeySearch(Problem& problem, size_t& nearTies, Monitor& monitor)
    : problem_(problem),
      model_(problem.model),
      monitor_(monitor),
      all_(allDemands(problem)),
      vertex_{.prices = std::vector<double>(problem.scaling.rows() + 1),
              .keys = std::vector<Route>(model_.demandCount(), kNoKey)},
      search_(problem, all_, vertex_, monitor),
      nearTies_(nearTies) {
  if (takesEveryRoute()) nearTies_ = kSmallRouteCount;
}

void KeySearch::startCold() {
  if (takesEveryRoute()) return;
  if (model_.hasOnlyPaperLimits()) takePooledShortfall();
  estimate(problem_.scaling.typicalCost());
}

void KeySearch::resume(const simplex::Start& start) {
  vertex_.prices = problem_.scaling.rowPrices(start.prices);
  for (const Option option : start.basic) {
    Route& key = vertex_.keys[option.demand];
    if (problem_.quantityOf(option.demand) == 0) continue;
    if (key == kNoKey) {
      key = option.route;
    } else {
      vertex_.splits.push_back(option);
    }
  }
  for (int row = 0; row < problem_.scaling.rows(); ++row) {
    if (!std::binary_search(start.tight.begin(), start.tight.end(), problem_.scaling.limitOf(row)))
      vertex_.slackRows.push_back(row);
  }
}

// The start's prices tie its splits at the true costs, which the jitter would undo.
void KeySearch::startFrom(const simplex::Start& start) {
  resume(start);
  SparseLu lu;
  lu.start(problem_.scaling.rows());
  std::vector<Entry> entries;
  for (const auto [demand, route] : vertex_.splits) {
    entries.clear();
    for (const double sign : {1, -1}) {
      model_.forEachUse(demand, sign > 0 ? route : vertex_.keys[demand],
                        [&, mass = problem_.unitMassOf(demand)](Limit limit, double amount) {
                          const int row = problem_.scaling.rowOf(limit);
                          entries.push_back({row, sign * amount * problem_.scaling.rowUnits(row) / mass});
                        });
    }
    lu.addColumn(entries);
  }
  for (const int row : vertex_.slackRows) lu.addColumn(std::array{Entry{row, 1}});
  ProductInverse inverse;
  const std::span<const int> positions = lu.factorise(inverse);
  std::vector<double> changes(vertex_.prices.size());
  for (size_t at = 0; at < vertex_.splits.size(); ++at) {
    const auto [demand, route] = vertex_.splits[at];
    if (positions[at] == SparseLu::kDependent) continue;
    changes[positions[at]] =
        problem_.jitterOf(demand, vertex_.keys[demand]) - problem_.jitterOf(demand, route);
  }
  inverse.solveTransposed(changes.data());
  for (const int row : vertex_.slackRows) changes[row] = -vertex_.prices[row];
  for (size_t row = 0; row < changes.size(); ++row)
    vertex_.prices[row] = std::max(0.0, vertex_.prices[row] + changes[row]);
}

Estimate KeySearch::estimate(double doubt) {
  Estimate estimate = estimatePrices(problem_, all_, vertex_, doubt, monitor_);
  nearTies_ = estimate.nearTies;
  return estimate;
}

KeyVertex KeySearch::settle() {
  bool isSettled = search_.settle(nearTies_);
  if (isSettled && !takesEveryRoute() && !knowsShortfall_ && fallsShort()) {
    raisePenalty();
    isSettled = search_.settle(nearTies_);
  }
  return {{start(), isSettled ? 0 : problem_.scaling.typicalCost(), problem_.penalty}, search_.bestPrices()};
}

std::vector<double> KeySearch::used() const {
  std::vector<double> used(model_.limitCount());
  const auto add = [&](Demand demand, Route route, double mass) {
    const double quantity = mass / problem_.unitMassOf(demand);
    model_.forEachUse(demand, route, [&](Limit limit, double amount) { used[limit] += quantity * amount; });
  };
  for (const auto& [demand, mass] : all_) {
    if (vertex_.keys[demand] != kNoKey) add(demand, vertex_.keys[demand], mass);
  }
  for (const auto& [demand, route, mass] : search_.splitMasses()) {
    add(demand, route, mass);
    add(demand, vertex_.keys[demand], -mass);
  }
  return used;
}

bool KeySearch::fallsShort() const {
  const auto isForced = [&](Option option) { return isForcedShortage(model_, option.demand, option.route); };
  return std::any_of(vertex_.splits.begin(), vertex_.splits.end(), isForced) ||
         std::any_of(all_.begin(), all_.end(), [&](const WeightedDemand& one) {
           return isForced({one.demand, vertex_.keys[one.demand]});
         });
}

// Prices that already prove a conflict are mostly the penalty's, and will grow with it.
void KeySearch::raisePenalty() {
  problem_.raisePenalty(kPenaltyGrowth);
  if (conflictAt(model_, problem_.scaling.limitPrices(vertex_.prices))) {
    for (double& price : vertex_.prices) price *= kPenaltyGrowth;
  }
  estimate(problem_.scaling.typicalCost() + vertex_.meanPrice());
}

// Where the plants fall short, prices are mostly the penalty's and lie far from 0 along a crooked ridge.
// The pooled model, which has no other costs, finds that part of them in a few pivots.
void KeySearch::takePooledShortfall() {
  const Sizes& sizes = model_.sizes();
  const int marketsToPlant = model_.routes().pairs().count() / sizes.plants;
  if (marketsToPlant < kFewestMarketsToPool || sizes.products * sizes.plants > kMostPooledRoutes) return;
  const Model pooled = pooledModel(model_);
  Problem problem(pooled);
  problem.shortfallWeight = problem_.shortfallWeight;
  problem.raisePenalty(kKnownShortfallGrowth);
  Monitor silent = monitor_.withoutListener();
  size_t routes = 0;
  KeySearch run(problem, routes, silent);
  if (!run.search_.settle(kMostPooledRoutes) || !run.fallsShort()) return;
  std::vector<double> prices = problem.scaling.limitPrices(run.vertex_.prices);
  if (!conflictAt(pooled, prices)) return;

  knowsShortfall_ = true;
  problem_.raisePenalty(kKnownShortfallGrowth);
  prices.resize(model_.limitCount());
  for (double& price : prices) price *= problem_.penalty / problem.penalty;
  vertex_.prices = problem_.scaling.rowPrices(prices);
}

simplex::Start KeySearch::start() const {
  simplex::Start start{{}, {}, problem_.scaling.limitPrices(vertex_.prices)};
  start.basic.reserve(all_.size() + vertex_.splits.size());
  for (const WeightedDemand& weighted : all_) {
    if (vertex_.keys[weighted.demand] != kNoKey)
      start.basic.push_back({weighted.demand, vertex_.keys[weighted.demand]});
  }
  const auto splits = start.basic.insert(start.basic.end(), vertex_.splits.begin(), vertex_.splits.end());
  std::inplace_merge(start.basic.begin(), splits, start.basic.end());
  std::vector<bool> isLoose(problem_.scaling.rows());
  for (const int row : vertex_.slackRows) isLoose[row] = vertex_.prices[row] == 0;
  for (int row = 0; row < problem_.scaling.rows(); ++row) {
    if (!isLoose[row]) start.tight.push_back(problem_.scaling.limitOf(row));
  }
  return start;
}

}  // namespace flowplan::fast
