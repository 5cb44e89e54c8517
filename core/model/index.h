// The three kinds of index used throughout the core. Each reads as an int, but none passes for another.
#pragma once

#include <type_traits>

namespace flowplan {

template <class Kind>
class Index {
 public:
  constexpr Index(int value = 0) : value_(value) {}
  constexpr operator int() const { return value_; }
  constexpr Index& operator++() {
    ++value_;
    return *this;
  }

 private:
  int value_;
};

template <class One, class Other>
std::enable_if_t<!std::is_same_v<One, Other>, bool> operator==(Index<One>, Index<Other>) = delete;

// product · markets + market: the paper's s.
using Demand = Index<struct OfDemand>;
// plant · transports + transport within a demand, or one of the three below.
using Route = Index<struct OfRoute>;
// See limits.h.
using Limit = Index<struct OfLimit>;

// Leaving demand unmet acts as one more route, which uses nothing.
inline constexpr Route kShortage = -1;
// So does drawing on a depot's stock, which uses that.
inline constexpr Route kStock = -2;
// And meeting a depot's own demand from what is there. Plans leave this one implied.
inline constexpr Route kFromDepot = -3;

// One variable of the model.
struct Option {
  Demand demand;
  Route route;

  friend bool operator==(Option one, Option other) {
    return one.demand == other.demand && one.route == other.route;
  }
  friend bool operator<(Option one, Option other) {
    return one.demand != other.demand ? one.demand < other.demand : one.route < other.route;
  }
};

}  // namespace flowplan
