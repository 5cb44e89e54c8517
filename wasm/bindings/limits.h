// Limits at the boundary. Resources and fleets cross as arrays in the model's order. The others, the
// *bounds*, may be millions, so only those that matter cross, each with its key, and with the signs that the
// user gave it.
#pragma once

#include <span>
#include <vector>

#include "core/model/model.h"
#include "wasm/bindings/records.h"

namespace flowplan::bindings {

// The resources' and the fleets' part of a list by limit.
std::span<const double> paperPart(const Model& model, std::span<const double> byLimit);

template <class Keep>
std::vector<int> boundsWhere(const Model& model, Keep keep) {
  std::vector<int> bounds;
  for (Limit limit = model.endOf(LimitKind::kFleet); limit < model.firstOf(LimitKind::kBalance); ++limit) {
    if (keep(limit)) bounds.push_back(limit);
  }
  for (Limit limit = model.endOf(LimitKind::kBalance); limit < model.limitCount(); ++limit) {
    if (keep(limit)) bounds.push_back(limit);
  }
  return bounds;
}

// A use, a price or a weight, negated back for a minimum.
double asStated(const Model& model, Limit limit, double number);
val statedAt(const Model& model, const std::vector<int>& limits, std::span<const double> byLimit);

// The kind, the members and the stated value of each.
val keysToJs(const Model& model, const std::vector<int>& limits);
// With the use and the price of each.
val usesToJs(const Model& model, const std::vector<int>& limits, std::span<const double> used,
             std::span<const double> prices);

// From { kind, plant, market, transport, product, resource }.
LimitKey keyFrom(const val& key);

// By limit, from an array for the resources and fleets and a list of keys with a `price` each.
std::vector<double> pricesFrom(const Model& model, const val& paperPrices, const val& boundPrices);

}  // namespace flowplan::bindings
