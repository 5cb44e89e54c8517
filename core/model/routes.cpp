#include "core/model/routes.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/model/simd.h"

namespace flowplan {
namespace {

// How a table changes the costs so far.
enum class Step { kStart, kCloseBeyond, kTimes, kPlus, kMinus, kCloseAtZero };

// Not inlined: a WebAssembly function that is already running is never moved to the faster compiler.
[[gnu::noinline]] void apply(Step step, const double* values, int count, double* costs) {
  const auto forEach = [=](auto change) {
    for (int slot = 0; slot < count; ++slot) costs[slot] = change(costs[slot], values[slot]);
  };
  switch (step) {
    case Step::kStart:
      return;
    case Step::kCloseBeyond:
      return forEach([](double length, double most) { return length > most ? kInfinity : length; });
    case Step::kTimes:
      return forEach([](double length, double rate) {
        return std::max(length, rate) < kInfinity ? length * rate : kInfinity;
      });
    case Step::kPlus:
      return forEach([](double cost, double more) { return cost + more; });
    case Step::kMinus:
      return forEach([](double cost, double earned) { return cost - earned; });
    case Step::kCloseAtZero:
      return forEach([](double cost, double load) { return load > 0 ? cost : kInfinity; });
  }
}

struct LoadRange {
  simd::Pair least = simd::both(kInfinity);
  simd::Pair negatedMost{};
};

// Turns δ into 1/δ.
[[gnu::noinline]] LoadRange invert(double* row, int count, LoadRange range) {
  const auto inverseOf = [&](simd::Pair carried) {
    const simd::Pair loads = carried > 0 ? 1 / carried : simd::Pair{};
    range = {simd::min(range.least, loads), simd::min(range.negatedMost, -loads)};
    return loads;
  };
  int slot = 0;
  for (; slot + 2 <= count; slot += 2) simd::store(row + slot, inverseOf(simd::load(row + slot)));
  if (slot < count) row[slot] = inverseOf(simd::both(row[slot]))[0];
  return range;
}

}  // namespace

Routes::Routes(Instance& instance) : sizes_(instance.sizes), pairs_(instance) {
  const bool hasZeroLoad = readLoads(RouteSource(instance, TableId::kProductivity, pairs_));
  readCosts(instance, hasZeroLoad);
}

// Calls fillRow(market, product, pairs, row) for each row that is stored.
template <class FillRow>
Routes::Layer Routes::layerOf(bool isByMarket, bool isByProduct, FillRow fillRow) const {
  const size_t inProduct =
      static_cast<size_t>(isByMarket ? pairs_.count() : sizes_.plants) * sizes_.transports;
  const int products = isByProduct ? sizes_.products : 1;
  Layer layer{isByMarket, isByProduct ? inProduct : 0, std::vector<double>(inProduct * products + 1)};
  for (int market = 0; market < (isByMarket ? sizes_.markets : 1); ++market) {
    const int count = isByMarket ? pairs_.countAt(market) : sizes_.plants;
    for (int product = 0; product < products; ++product) {
      fillRow(market, product, count, &layer.values[offset(layer, market, product)]);
    }
  }
  return layer;
}

void Routes::readCosts(Instance& instance, bool hasZeroLoad) {
  const RouteSource distance(instance, TableId::kDistance, pairs_);
  const RouteSource reach(instance, TableId::kMaxDistance, pairs_);
  const RouteSource rate(instance, TableId::kFreightRate, pairs_);
  const RouteSource delivery(instance, TableId::kDeliveryCost, pairs_);
  const RouteSource revenue(instance, TableId::kRevenue, pairs_);

  std::vector<std::pair<const RouteSource*, Step>> steps{
      {distance.isGiven() ? &distance : &delivery, Step::kStart}};
  if (reach.isGiven()) steps.emplace_back(&reach, Step::kCloseBeyond);
  if (rate.isGiven()) steps.emplace_back(&rate, Step::kTimes);
  if (distance.isGiven() && delivery.isGiven()) steps.emplace_back(&delivery, Step::kPlus);
  if (revenue.isGiven()) steps.emplace_back(&revenue, Step::kMinus);
  bool isByMarket = !instance.depots.empty() || !pairs_.areAll() || (hasZeroLoad && loads_.isByMarket);
  bool isByProduct = hasZeroLoad && loads_.productStride > 0;
  for (const auto& [source, step] : steps) {
    isByMarket |= source->variesByMarket();
    isByProduct |= source->variesByProduct();
  }

  const int transports = sizes_.transports;
  std::vector<double> values(static_cast<size_t>(sizes_.plants) * transports);
  costs_ = layerOf(isByMarket, isByProduct, [&](int market, int product, int count, double* row) {
    for (const auto& [source, step] : steps) {
      source->read(market, product, count, transports, step == Step::kStart ? row : values.data());
      apply(step, values.data(), count * transports, row);
    }
    if (hasZeroLoad) apply(Step::kCloseAtZero, loads(market, product), count * transports, row);
  });
  for (const auto [plant, market] : instance.depots) {
    const int rank = pairs_.rankOf(plant, market);
    for (int product = 0; product < sizes_.products && rank != Pairs::kNotStored; ++product) {
      std::fill_n(&costs_.values[offset(costs_, market, product) + rank * transports], transports, kInfinity);
    }
  }
  if (!revenue.isGiven()) return;
  revenues_ = layerOf(revenue.variesByMarket(), revenue.variesByProduct(),
                      [&](int market, int product, int count, double* row) {
                        revenue.read(market, product, count, transports, row);
                      });
}

// Gives whether any δ is 0.
bool Routes::readLoads(const RouteSource& productivity) {
  LoadRange range;
  areLoadsOne_ = !productivity.isGiven();
  loads_ = layerOf(productivity.variesByMarket(), productivity.variesByProduct(),
                   [&](int market, int product, int count, double* row) {
                     productivity.read(market, product, count, sizes_.transports, row);
                     range = invert(row, count * sizes_.transports, range);
                   });
  largestLoad_ = 0 - std::min(range.negatedMost[0], range.negatedMost[1]);
  return std::min(range.least[0], range.least[1]) == 0;
}

int Routes::addPair(int plant, int market) {
  const int pair = pairs_.add(plant, market);
  const int transports = sizes_.transports;
  for (Layer* layer : {&costs_, &loads_, &revenues_}) {
    if (!layer->isByMarket) continue;
    const bool isByProduct = layer->productStride > 0;
    for (int product = isByProduct ? sizes_.products - 1 : 0; product >= 0; --product) {
      const auto at = static_cast<std::ptrdiff_t>(product * layer->productStride) + pair * transports;
      layer->values.insert(layer->values.begin() + at, transports, layer == &costs_ ? kInfinity : 0);
    }
    if (isByProduct) layer->productStride += transports;
  }
  return pair;
}

}  // namespace flowplan
