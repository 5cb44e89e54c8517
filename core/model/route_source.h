// Reads any table over routes in the order in which routes are stored: one demand's at a time.
#pragma once

#include <vector>

#include "core/model/instance.h"
#include "core/model/pairs.h"

namespace flowplan {

class RouteSource {
 public:
  // Takes the table out of the instance. Coordinates stand in for kDistance.
  RouteSource(Instance& instance, TableId id, const Pairs& pairs);

  bool isGiven() const { return isGiven_; }
  bool variesByMarket() const { return byMarket_ > 0 || byPair_ > 0 || (byPlant_ > 0 && !pairs_.areAll()); }
  bool variesByTransport() const { return byTransport_ > 0; }
  bool variesByProduct() const { return byProduct_ > 0; }

  // Writes the values of `count` pairs of the market, with the first `transports` of each.
  void read(int market, int product, int count, int transports, double* row) const;

 private:
  void measure(const Coordinates& coordinates);
  void placeList(const Table& table, double blank, const Sizes& sizes);
  const double* tileAt(int market) const;

  const Pairs& pairs_;
  bool isGiven_ = true;
  std::vector<double> values_;
  size_t byPair_ = 0;
  size_t byPlant_ = 0;
  size_t byMarket_ = 0;
  size_t byTransport_ = 0;
  size_t byProduct_ = 0;

  // A large table given plant by plant is read through a copy of a few markets of each, which the cache
  // holds.
  int tileMarkets_ = 0;
  size_t tileStride_ = 0;
  mutable int tileStart_ = -1;
  mutable std::vector<double> tile_;
};

}  // namespace flowplan
