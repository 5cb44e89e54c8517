// The cost and the load of every stored route. One demand's lie side by side, pair by pair (pairs.h) and
// then transport by transport; a route's place among them is its *slot*. Markets or products that cannot
// differ share their rows.
#pragma once

#include <vector>

#include "core/model/instance.h"
#include "core/model/pairs.h"
#include "core/model/route_source.h"

namespace flowplan {

class Routes {
 public:
  // Takes the tables that it reads out of the instance, so that each is freed once it has been read.
  explicit Routes(Instance& instance);

  const Pairs& pairs() const { return pairs_; }

  // These are by slot. c⁽²⁾ less revenue; infinite where the route is closed.
  const double* costs(int market, int product) const {
    return &costs_.values[offset(costs_, market, product)];
  }
  // 1/δ: the vehicles that one unit needs. It is 0 where δ is 0.
  const double* loads(int market, int product) const {
    return &loads_.values[offset(loads_, market, product)];
  }
  // Null if there is no revenue.
  const double* revenues(int market, int product) const {
    return revenues_.values.empty() ? nullptr : &revenues_.values[offset(revenues_, market, product)];
  }

  // Whether every pair is stored, and they are too many for the processor's own cache.
  bool areLarge() const { return pairs_.areAll() && costs_.values.size() > kValuesInCache; }

  double largestLoad() const { return largestLoad_; }
  bool areLoadsOne() const { return areLoadsOne_; }

  // Stores a pair that was not, with every route closed, and gives its number.
  int addPair(int plant, int market);

 private:
  static constexpr size_t kValuesInCache = 500'000;

  struct Layer {
    bool isByMarket = false;
    size_t productStride = 0;
    std::vector<double> values;  // with one to spare, so that an empty row has an address
  };

  size_t offset(const Layer& layer, int market, int product) const {
    return product * layer.productStride + (layer.isByMarket ? pairs_.first(market) * sizes_.transports : 0);
  }
  template <class FillRow>
  Layer layerOf(bool isByMarket, bool isByProduct, FillRow fillRow) const;
  void readCosts(Instance& instance, bool hasZeroLoad);
  bool readLoads(const RouteSource& productivity);

  Sizes sizes_;
  Pairs pairs_;
  Layer costs_;
  Layer loads_;
  Layer revenues_;
  double largestLoad_ = 0;
  bool areLoadsOne_ = true;
};

}  // namespace flowplan
