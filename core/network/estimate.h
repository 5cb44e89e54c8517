// Finds the plants' prices roughly where each plant has many markets, so that few markets start on a wrong
// route.
//
// At given prices each market fills its cheapest routes in turn. A plant's overload is then the slope of the
// bound, and the routes that nearly tie show how fast it changes. Damped Newton steps follow, on growing
// samples of the markets. Any prices are a valid start, so nothing here needs to be exact.
#pragma once

#include <span>
#include <vector>

#include "core/model/model.h"

namespace flowplan::network {

// A market's few cheapest routes.
struct Offer {
  double value;  // at the prices
  double cost;
  double room;
  int plant;  // the count of plants for a shortage
  int slot;
};

struct Offers {
  std::span<Offer> of(size_t at) { return {all.data() + starts[at], all.data() + starts[at + 1]}; }

  std::vector<Offer> all;  // market by market, the cheapest first
  std::vector<int> starts;
  std::vector<double> prices;  // by plant
};

// For these markets, in their order. `supplies` are by plant. Every pair must be stored, and no depot.
Offers offersAtRoughPrices(const Model& model, std::span<const int> markets,
                           std::span<const double> supplies);

}  // namespace flowplan::network
