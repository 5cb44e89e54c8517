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

}  // namespace

Pricer::Pricer(const Model& model)
    : model_(model),
      routes_(model.routesPerDemand()),
      prices_(model.limitCount()),
      atPlant_(routes_),
      fleetPrices_(routes_),
      values_(routes_ + kBlock, kInfinity) {}

void Pricer::setPrices(std::span<const double> prices, Costs costs) {
  std::copy(prices.begin(), prices.end(), prices_.begin());
  costs_ = costs;
  product_ = -1;
  const auto fleets = prices.subspan(model_.resourceLimitCount());
  fleetsArePriced_ = std::any_of(fleets.begin(), fleets.end(), [](double price) { return price != 0; });
  for (auto next = fleetPrices_.begin(); next != fleetPrices_.end();) {
    next = std::copy(fleets.begin(), fleets.end(), next);
  }
}

void Pricer::prepareProduct(int product) {
  product_ = product;
  const Sizes sizes = model_.sizes();
  const double* price = prices_.data();
  const double* use = model_.resourceUse(product, 0).data();
  double* next = atPlant_.data();
  for (int plant = 0; plant < sizes.plants; ++plant) {
    double value = model_.makingCost(product, plant);
    if (costs_ == Costs::kIgnored && value < kInfinity) value = 0;
#pragma GCC unroll 1
    for (int resource = 0; resource < sizes.resources; ++resource) value += *price++ * *use++;
#pragma GCC unroll 1
    for (int transport = 0; transport < sizes.transports; ++transport) *next++ = value;
  }
}

double Pricer::evaluate(int market, int product) {
  if (product != product_) prepareProduct(product);
  const RouteTerms terms{model_.deliveryCosts(market, product), atPlant_.data(), fleetPrices_.data(),
                         model_.loads(market, product)};
  if (costs_ == Costs::kIgnored) return valueRoutes<Costs::kIgnored, true>(terms, routes_, values_.data());
  return fleetsArePriced_ ? valueRoutes<Costs::kCounted, true>(terms, routes_, values_.data())
                          : valueRoutes<Costs::kCounted, false>(terms, routes_, values_.data());
}

Choice Pricer::cheapest(int demand) {
  const double least = evaluate(demand);
  if (least == kInfinity) return {kShortage, least};
  for (int first = 0;; first += kBlock) {
    const unsigned found = simd::atMost(&values_[first], simd::both(least));
    if (found != 0) return {first + std::countr_zero(found), least};
  }
}

}  // namespace flowplan
