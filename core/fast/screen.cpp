#include "core/fast/screen.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace flowplan::fast {
namespace {

// Marks a split, which no margin may leave out.
constexpr double kSplit = -kInfinity;

}  // namespace

Screen::Screen(const Problem& problem)
    : problem_(problem),
      pricer_(problem.model),
      nearStore_(problem.model.routesPerDemand() + 3),
      made_(problem.model.sizes().plants) {}

Screening Screen::run(const Sample& sample, Vertex& vertex, double margin, size_t budget) {
  prices_ = problem_.scaling.limitPrices(vertex.prices);
  pricer_.setPrices(prices_);
  priceScale_ = vertex.meanPrice();
  result_ = {};
  result_.margin = margin;
  result_.options.reserve(2 * lastCount_);
  result_.gaps.reserve(2 * lastCount_);
  product_ = {};
  used_.assign(problem_.model.limitCount(), 0);
  oldSplits_ = std::exchange(vertex.splits, {});
  budget += oldSplits_.size();
  oldSplits_.push_back({problem_.model.demandCount(), 0});
  nextSplit_ = 0;

  for (const WeightedDemand& weighted : sample) {
    screenDemand(weighted, vertex);
    if (result_.gaps.size() > 2 * budget) narrow(budget);
  }
  if (result_.gaps.size() > budget) narrow(budget);
  lastCount_ = result_.gaps.size();
  sumUp(vertex);
  return std::move(result_);
}

double Screen::guessMargin(const Sample& sample, const Vertex& vertex, size_t budget) {
  // So many near ties in the probe fix the margin to within about a fifth.
  constexpr size_t kProbeBudget = 60;
  const size_t stride = (3 * budget / 2 / kProbeBudget) | 1U;
  if (sample.size() < kProbeBudget * stride / 4 || stride < 4) return kEveryRoute;
  Sample probe;
  for (size_t at = 0; at < sample.size(); at += stride) probe.push_back(sample[at]);
  Vertex scratch{.prices = vertex.prices, .keys = vertex.keys};
  const double margin = run(probe, scratch, kEveryRoute, kProbeBudget).margin;
  return margin > 0 ? margin : kEveryRoute;
}

// Not inlined: a WebAssembly function that is already running is never moved to the faster compiler.
[[gnu::noinline]] void Screen::screenDemand(const WeightedDemand& weighted, Vertex& vertex) {
  const auto [demand, mass] = weighted;
  if (demand >= product_.endDemand) {
    chargePlants();
    const Model& model = problem_.model;
    const int index = model.productOf(demand);
    const double unitMass = problem_.scaling.unitMass(index);
    product_ = {index, model.demandOf(0, index), model.demandOf(0, index + 1), unitMass, 1 / unitMass};
  }
  const Valued least = listNearLeast(weighted);
  result_.bound += mass * least.value;
  result_.valueScale += mass * std::abs(least.value);

  Route& key = vertex.keys[demand];
  const bool isUnchanged = (key == least.route || key == kNoKey) && oldSplits_[nextSplit_].demand > demand;
  key = isUnchanged ? least.route : keepBasis(demand, key, least);
  chargeKey(demand - product_.firstDemand, key, mass * product_.units);
  for (const auto& [route, value] : near_) {
    if (route == key || value - least.value > result_.margin) continue;
    result_.options.push_back({demand, route});
    result_.gaps.push_back(value - least.value);
  }
}

// Fills near_, and gives the least in it.
inline Screen::Valued Screen::listNearLeast(const WeightedDemand& weighted) {
  const int demand = weighted.demand;
  const double byRoute = pricer_.evaluate(demand - product_.firstDemand, product_.index);
  const double byShortage = problem_.shortageCost(demand, product_.index);
  result_.trueBound +=
      weighted.mass * product_.units * std::min(byRoute, problem_.model.shortageCosts()[demand]);

  double plain = std::min(byRoute, byShortage);
  const Model& model = problem_.model;
  const int depot = model.depotAtMarket(demand - product_.firstDemand);
  double byBuffer = kInfinity;
  double byStock = kInfinity;
  if (depot != Model::kNoDepot) [[unlikely]] {
    byBuffer = prices_[model.balanceOf(depot, product_.index)];
    if (model.hasStock(depot, product_.index)) byStock = prices_[model.stockOf(depot, product_.index)];
    plain = std::min({plain, byBuffer, byStock});
  }
  const double reach = result_.margin + problem_.jitter + 2 * kValueTie * priceScale_;
  const double ceiling = plain + reach * product_.unitMass + 2 * kValueTie * std::abs(plain);
  Valued* const first = nearStore_.data();
  Valued* next = first;
  const auto add = [&](int route, double value) {
    *next++ = {route, value * product_.units + problem_.jitterOf(demand, route)};
  };
  if (byBuffer <= ceiling) add(kFromDepot, byBuffer);
  if (byStock <= ceiling) add(kStock, byStock);
  if (byShortage <= ceiling) add(kShortage, byShortage);
  pricer_.forEachAtMost(ceiling, add);
  near_ = {first, next};
  simd::Pair least = simd::both(first->value);
  ptrdiff_t leastAt = 0;
  for (ptrdiff_t at = 1; at < next - first; ++at) {
    leastAt += (at - leastAt) * static_cast<int>(first[at].value < least[0]);
    least = simd::min(least, simd::both(first[at].value));
  }
  return first[leastAt];
}

// Gives the key: the old one if it ties with the least. Marks in near_ the splits that stay.
int Screen::keepBasis(int demand, int key, Valued least) {
  const double ceiling = least.value + kValueTie * (std::abs(least.value) + priceScale_);
  const auto findTied = [&](int route) -> Valued* {
    for (Valued& valued : near_) {
      if (valued.route == route && valued.value <= ceiling) return &valued;
    }
    result_.displaced.push_back({demand, route});
    return nullptr;
  };
  if (key != kNoKey && findTied(key) == nullptr) key = kNoKey;
  for (; oldSplits_[nextSplit_].demand == demand; ++nextSplit_) {
    Valued* split = findTied(oldSplits_[nextSplit_].route);
    if (split == nullptr) continue;
    if (key == kNoKey) key = split->route;
    split->value = kSplit;
  }
  return key != kNoKey ? key : least.route;
}

inline void Screen::chargeKey(int market, int key, double quantity) {
  double* const used = used_.data();
  const auto charge = [=](Limit limit, double amount) { used[limit] += quantity * amount; };
  if (key < 0) return problem_.model.forEachUse(market, product_.index, key, charge);
  const Model::Place place = problem_.model.placeOf(market, product_.index, key);
  problem_.model.forEachCarriageUse(place, charge);
  made_[place.plant] += quantity;
}

void Screen::chargePlants() {
  for (int plant = 0; plant < problem_.model.sizes().plants; ++plant) {
    const double quantity = std::exchange(made_[plant], 0);
    if (quantity == 0) continue;
    problem_.model.forEachPlantUse(product_.index, plant,
                                   [&](Limit limit, double amount) { used_[limit] += quantity * amount; });
  }
}

void Screen::narrow(size_t budget) {
  sortedGaps_ = result_.gaps;
  const auto firstLeftOut = sortedGaps_.begin() + static_cast<std::ptrdiff_t>(budget);
  std::nth_element(sortedGaps_.begin(), firstLeftOut, sortedGaps_.end());
  result_.margin = *firstLeftOut;
  size_t kept = 0;
  for (size_t at = 0; at < result_.gaps.size(); ++at) {
    result_.options[kept] = result_.options[at];
    result_.gaps[kept] = result_.gaps[at];
    kept += static_cast<size_t>(result_.gaps[at] < result_.margin);
  }
  result_.options.resize(kept);
  result_.gaps.resize(kept);
}

void Screen::sumUp(Vertex& vertex) {
  chargePlants();
  for (size_t at = 0; at < result_.gaps.size() && oldSplits_.size() > 1; ++at) {
    if (result_.gaps[at] == kSplit) vertex.splits.push_back(result_.options[at]);
  }
  const Scaling& scaling = problem_.scaling;
  result_.keyUse.resize(scaling.rows());
  double worth = 0;
  for (int row = 0; row < scaling.rows(); ++row) {
    result_.keyUse[row] = used_[scaling.limitOf(row)] * scaling.rowUnits(row);
    result_.bound -= vertex.prices[row] * problem_.easedLimit(row);
    worth += vertex.prices[row] * problem_.limits[row];
  }
  // It is only for reports, so it is added up plainly, and lowered by more than that can have added.
  const double terms = problem_.model.demandCount() + scaling.rows() + 100;
  result_.trueBound -=
      worth + 0x1p-51 * terms * (std::abs(worth) + result_.valueScale + std::abs(result_.trueBound));
  if (!problem_.model.depots().empty()) result_.trueBound = -kInfinity;
}

}  // namespace flowplan::fast
