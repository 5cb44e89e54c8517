// The pairs of a plant and a market whose routes are stored, market by market and then plant by plant.
// Usually that is all of them. Where most are closed it is a list, so that time and memory follow the rest.
#pragma once

#include <algorithm>
#include <vector>

#include "core/model/instance.h"

namespace flowplan {

class Pairs {
 public:
  static constexpr int kNotStored = -1;

  explicit Pairs(const Instance& instance);

  bool areAll() const { return starts_.empty(); }
  int count() const { return first(markets_); }
  int first(int market) const { return areAll() ? market * plants_ : starts_[market]; }
  int countAt(int market) const { return areAll() ? plants_ : starts_[market + 1] - starts_[market]; }

  // A pair's rank is its place among its market's.
  int plantAt(int market, int rank) const { return areAll() ? rank : listed_[starts_[market] + rank]; }
  int rankOf(int plant, int market) const {
    if (areAll()) return plant;
    const int rank = rankFrom(plant, market);
    return rank < countAt(market) && plantAt(market, rank) == plant ? rank : kNotStored;
  }
  // Null if they are all stored.
  const int* plantsAt(int market) const { return areAll() ? nullptr : listed_.data() + starts_[market]; }

  int marketOf(int pair) const {
    if (areAll()) return pair / plants_;
    return static_cast<int>(std::upper_bound(starts_.begin(), starts_.end(), pair) - starts_.begin()) - 1;
  }

  // Stores one more, and gives its number.
  int add(int plant, int market);

 private:
  int rankFrom(int plant, int market) const {
    const int* plants = plantsAt(market);
    return static_cast<int>(std::lower_bound(plants, plants + countAt(market), plant) - plants);
  }

  int plants_;
  int markets_;
  std::vector<int> starts_;  // by market, and the end
  std::vector<int> listed_;  // by pair: the plant
};

}  // namespace flowplan
