// Every row of the model besides the demands is a *limit*:  Σ use · x ≤ amount,  with a price of zero or
// more. A minimum is stated with both sides negated. Where there is no limit, the amount is infinite.
//
// Limits are numbered kind by kind, in the order below. A kind that an instance does not use has none.
#pragma once

#include "core/model/instance.h"

namespace flowplan {

enum class LimitKind {
  kResource,         // (2), by plant and resource
  kFleet,            // (3), by transport
  kResourceMinimum,  // by plant and resource
  // By depot and product: what is shipped and kept, less what arrives, is 0. This one is an equation, and its
  // price, which may have either sign, is the product's value at the depot.
  kBalance,
  kStock,        // by depot and product
  kLaneLimit,    // by product, pair and transport, where the first and the last may be left out
  kLaneMinimum,  // likewise
};
inline constexpr int kLimitKindCount = 7;
static_assert(static_cast<int>(LimitKind::kLaneLimit) == kLimitKindCount - 2,
              "lanes come last: they are many, so loops over the other limits stop at the first");

constexpr bool isMinimum(LimitKind kind) {
  return kind == LimitKind::kResourceMinimum || kind == LimitKind::kLaneMinimum;
}

// A depot is named by its plant.
struct LimitKey {
  LimitKind kind;
  Members members;
};

// How one kind of lane is split.
struct LaneShape {
  bool isGiven = false;
  bool isByTransport = false;
  bool isByProduct = false;
};

}  // namespace flowplan
