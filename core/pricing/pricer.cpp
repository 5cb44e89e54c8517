#include "core/pricing/pricer.h"

#include <algorithm>

namespace flowplan {
namespace {

struct RouteTerms {
  const double* delivery;
  const double* atPlant;
  const double* fleetPrice;
  const double* load;
};

template <Costs kCosts, bool kFleetsArePriced>
double valueRoutes(RouteTerms terms, int count, double* values) {
  const auto valueAt = [terms](int route, auto read) {
    auto value = read(terms.delivery + route);
    if constexpr (kCosts == Costs::kIgnored) value = value < kInfinity ? decltype(value){} : value;
    value += read(terms.atPlant + route);
    if constexpr (kFleetsArePriced) value += read(terms.fleetPrice + route) * read(terms.load + route);
    return value;
  };
  const auto readPair = [](const double* source) { return simd::load(source); };

  // Two running minima, so that neither waits for the other.
  simd::Pair leastLow = simd::both(kInfinity);
  simd::Pair leastHigh = leastLow;
  const auto valueFour = [&](int route) {
    const simd::Pair low = valueAt(route, readPair);
    const simd::Pair high = valueAt(route + 2, readPair);
    simd::store(values + route, low);
    simd::store(values + route + 2, high);
    leastLow = simd::min(leastLow, low);
    leastHigh = simd::min(leastHigh, high);
  };
  if (count >= 4) {
    // The last four may overlap those before them, which is quicker than a loop over the rest.
    for (int route = 0; route + 4 < count; route += 4) valueFour(route);
    valueFour(count - 4);
  } else {
    for (int route = 0; route < count; ++route) {
      values[route] = valueAt(route, [](const double* source) { return *source; });
      leastLow = simd::min(leastLow, simd::both(values[route]));
    }
  }
  const simd::Pair least = simd::min(leastLow, leastHigh);
  return simd::min(least, simd::both(least[1]))[0];
}

double largestOf(std::span<const double> prices) {
  simd::Pair negated{};
  size_t at = 0;
  for (; at + 2 <= prices.size(); at += 2) negated = simd::min(negated, -simd::load(&prices[at]));
  return std::max({-negated[0], -negated[1], at < prices.size() ? prices[at] : 0});
}

}  // namespace

Pricer::Pricer(const Model& model)
    : model_(model),
      roundoff_(0x1p-51 * (2 * model.sizes().resources + 8)),
      prices_(model.firstOf(LimitKind::kLaneLimit)),
      atPlant_(model.routesPerDemand()),
      fleetPrices_(atPlant_.size()),
      gathered_(model.routes().pairs().areAll() ? 0 : atPlant_.size()),
      values_(atPlant_.size() + kBlock, kInfinity) {}

void Pricer::setPrices(std::span<const double> prices, Costs costs) {
  assert(static_cast<int>(prices.size()) >= model_.limitCount());
  std::copy_n(prices.begin(), prices_.size(), prices_.begin());
  costs_ = costs;
  product_ = -1;
  const auto fleets = prices.subspan(model_.resourceLimitCount(), model_.sizes().transports);
  const double largestToll = largestOf(prices.subspan(prices_.size(), model_.limitCount() - prices_.size()));
  tolls_ = largestToll > 0 ? prices.data() : nullptr;
  fleetsArePriced_ = largestOf(fleets) > 0;
  largestCarriageRent_ = largestOf(fleets) * model_.routes().largestLoad() + 2 * largestToll;
  for (size_t route = 0, transport = 0; route < fleetPrices_.size(); ++route) {
    fleetPrices_[route] = fleets[transport];
    if (++transport == fleets.size()) transport = 0;
  }
}

void Pricer::prepareProduct(int product) {
  product_ = product;
  double largest = 0;
  double* next = atPlant_.data();
  for (int plant = 0; plant < model_.sizes().plants; ++plant) {
    double value = model_.makingCost(product, plant);
    if (costs_ == Costs::kIgnored && value < kInfinity) value = 0;
    double size = std::abs(value);
    model_.forEachPlantUse(product, plant, [&](Limit limit, double amount) {
      value += prices_[limit] * amount;
      size += std::abs(prices_[limit] * amount);
    });
    if (size < kInfinity && size > largest) largest = size;
#pragma GCC unroll 1
    for (int transport = 0; transport < model_.sizes().transports; ++transport) *next++ = value;
  }
  largestRent_ = largest + largestCarriageRent_;
}

double Pricer::evaluate(int market, int product) {
  if (product != product_) prepareProduct(product);
  const Routes& routes = model_.routes();
  const int transports = model_.sizes().transports;
  RouteTerms terms{routes.costs(market, product), atPlant_.data(), fleetPrices_.data(),
                   routes.loads(market, product)};
  slots_ = routes.pairs().countAt(market) * transports;
  plants_ = routes.pairs().plantsAt(market);
  if (plants_ != nullptr) {
    for (int slot = 0, rank = 0; slot < slots_; ++rank) {
#pragma GCC unroll 1
      for (int transport = 0; transport < transports; ++transport)
        gathered_[slot++] = atPlant_[plants_[rank] * transports];
    }
    terms.atPlant = gathered_.data();
    simd::store(&values_[slots_], simd::both(kInfinity));
    simd::store(&values_[slots_ + 2], simd::both(kInfinity));
  }
  double* const values = values_.data();
  const double least = costs_ == Costs::kIgnored ? valueRoutes<Costs::kIgnored, true>(terms, slots_, values)
                       : fleetsArePriced_        ? valueRoutes<Costs::kCounted, true>(terms, slots_, values)
                                                 : valueRoutes<Costs::kCounted, false>(terms, slots_, values);
  return tolls_ != nullptr ? addTolls(market, product) : least;
}

double Pricer::addTolls(int market, int product) {
  double* const values = values_.data();
  for (const LimitKind kind : {LimitKind::kLaneLimit, LimitKind::kLaneMinimum}) {
    if (!model_.laneShape(kind).isGiven) continue;
    const double* toll = tolls_ + model_.laneOf(kind, {market, product, 0, 0, 0});
    const double sign = isMinimum(kind) ? -1 : 1;
    const int width = model_.laneShape(kind).isByTransport ? 1 : model_.sizes().transports;
    if (width == 1) {
      for (int slot = 0; slot < slots_; ++slot) values[slot] += sign * toll[slot];
      continue;
    }
    for (int slot = 0; slot < slots_; slot += width, ++toll) {
      if (*toll == 0) continue;
#pragma GCC unroll 1
      for (int at = slot; at < slot + width; ++at) values[at] += sign * *toll;
    }
  }
  simd::Pair least = simd::both(kInfinity);
  for (int slot = 0; slot < slots_; slot += 2) least = simd::min(least, simd::load(values + slot));
  return std::min(least[0], least[1]);
}

Choice Pricer::cheapest(Demand demand) {
  const double least = evaluate(demand);
  if (least == kInfinity) return {kShortage, least};
  for (int first = 0;; first += kBlock) {
    const unsigned found = simd::atMost(&values_[first], simd::both(least));
    if (found != 0) return {routeAt(first + std::countr_zero(found)), least};
  }
}

}  // namespace flowplan
