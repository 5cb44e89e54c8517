// The part of Model that lays out, names and changes its limits.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>
#include <utility>

#include "core/model/model.h"
#include "core/model/tables.h"
#include "core/model/validation.h"

namespace flowplan {
namespace {

TableId tableOf(LimitKind kind) {
  assert(kind != LimitKind::kBalance);
  constexpr std::array kTables{TableId::kResourceLimit, TableId::kFleet, TableId::kResourceMinimum,
                               TableId::kDemand,        TableId::kStock, TableId::kRouteLimit,
                               TableId::kRouteMinimum};
  return kTables[static_cast<size_t>(kind)];
}

// A stock of 0 closes the route that draws on it, and so needs no row.
double amountOf(LimitKind kind, double stated) {
  if (isMinimum(kind)) return stated > 0 ? -stated : kInfinity;
  return kind == LimitKind::kStock && stated == 0 ? kInfinity : stated;
}

[[gnu::noinline]] bool areWhole(std::span<const double> values) {
  return std::all_of(values.begin(), values.end(), [](double value) { return value == std::floor(value); });
}

}  // namespace

void Model::insertLimits(LimitKind kind, int offset, int count) {
  limits_.insert(limits_.begin() + firstOf(kind) + offset, count,
                 kind == LimitKind::kBalance ? 0 : kInfinity);
  for (size_t later = static_cast<size_t>(kind) + 1; later < firstOfKind_.size(); ++later)
    firstOfKind_[later] += count;
}

void Model::readLimits(Instance& instance) {
  const auto read = [&](LimitKind kind, std::initializer_list<Axis> axes) {
    const std::vector<double> values = expand(instance, tableOf(kind), axes);
    insertLimits(kind, 0, static_cast<int>(values.size()));
    std::transform(values.begin(), values.end(), &limits_[firstOf(kind)],
                   [=](double value) { return amountOf(kind, value); });
  };
  read(LimitKind::kResource, {Axis::kPlant, Axis::kResource});
  read(LimitKind::kFleet, {Axis::kTransport});
  if (instance[TableId::kResourceMinimum]) read(LimitKind::kResourceMinimum, {Axis::kPlant, Axis::kResource});

  const int depots = static_cast<int>(depots_.size());
  insertLimits(LimitKind::kBalance, 0, depots * sizes_.products);
  insertLimits(LimitKind::kStock, 0, depots * sizes_.products);
  if (instance[TableId::kStock]) {
    const std::vector<double> stocks = expand(instance, TableId::kStock, {Axis::kProduct, Axis::kPlant});
    for (int depot = 0; depot < depots; ++depot) {
      for (int product = 0; product < sizes_.products; ++product) {
        limits_[stockOf(depot, product)] =
            amountOf(LimitKind::kStock, stocks[makingOf(product, depots_[depot].plant)]);
      }
    }
  }
  readLanes(instance, LimitKind::kLaneLimit);
  readLanes(instance, LimitKind::kLaneMinimum);
}

int Model::laneCount(const LaneShape& shape) const {
  return routes_->pairs().count() * (shape.isByTransport ? sizes_.transports : 1) *
         (shape.isByProduct ? sizes_.products : 1);
}

void Model::readLanes(Instance& instance, LimitKind kind) {
  if (!instance[tableOf(kind)]) return;
  const Pairs& pairs = routes_->pairs();
  const RouteSource source(instance, tableOf(kind), pairs);
  const LaneShape shape =
      lanes_[isMinimum(kind) ? 1 : 0] = {true, source.variesByTransport(), source.variesByProduct()};
  insertLimits(kind, 0, laneCount(shape));
  for (int market = 0; market < sizes_.markets; ++market) {
    for (int product = 0; product < (shape.isByProduct ? sizes_.products : 1); ++product) {
      source.read(market, product, pairs.countAt(market), shape.isByTransport ? sizes_.transports : 1,
                  limits_.data() + laneOf(kind, {market, product, 0, 0, 0}));
    }
  }
  if (!isMinimum(kind)) return;
  for (Limit lane = firstOf(kind); lane < endOf(kind); ++lane) limits_[lane] = amountOf(kind, limits_[lane]);
}

bool Model::hasFleetLimit() const {
  const auto fleets = limits().subspan(firstOf(LimitKind::kFleet), sizes_.transports);
  return std::any_of(fleets.begin(), fleets.end(), [](double amount) { return amount < kInfinity; });
}

// A bound on all the transports together is one arc's only if the lane's other bound is so too.
bool Model::isFlowProblem() const {
  const auto [limits, minimums] = lanes_;
  const bool areMixed = limits.isGiven && minimums.isGiven && limits.isByTransport != minimums.isByTransport;
  return sizes_.products == 1 && !hasFleetLimit() && !(areMixed && sizes_.transports > 1);
}

// A network's basis is a tree, which costs no more than its routes do.
void Model::validateRowCount() const {
  if (isFlowProblem()) return;
  const auto count = std::count_if(limits_.begin(), limits_.begin() + endOf(LimitKind::kFleet),
                                   [](double amount) { return amount < kInfinity; }) +
                     countOf(LimitKind::kBalance);
  if (count <= kMostRows) return;
  throw InputError("there are " + std::to_string(count) + " finite resource and fleet limits" +
                   (depots_.empty() ? "" : " and pairs of a depot and a product") + "; the most is 5,000");
}

LimitKind Model::kindOf(Limit limit) const {
  assert(limit >= 0 && limit < limitCount());
  size_t kind = 0;
  while (limit >= firstOfKind_[kind + 1]) ++kind;
  return static_cast<LimitKind>(kind);
}

LimitKey Model::keyOf(Limit limit) const {
  const LimitKind kind = kindOf(limit);
  int rest = limit - firstOf(kind);
  const auto take = [&](int size) { return std::exchange(rest, rest / size) % size; };
  Members members;
  if (kind == LimitKind::kFleet) {
    members.transport = rest;
  } else if (kind == LimitKind::kResource || kind == LimitKind::kResourceMinimum) {
    members.resource = take(sizes_.resources);
    members.plant = rest;
  } else if (kind == LimitKind::kBalance || kind == LimitKind::kStock) {
    members.product = take(sizes_.products);
    members.plant = depots_[rest].plant;
  } else {
    const Pairs& pairs = routes_->pairs();
    if (laneShape(kind).isByTransport) members.transport = take(sizes_.transports);
    const int pair = take(pairs.count());
    if (laneShape(kind).isByProduct) members.product = rest;
    members.market = pairs.marketOf(pair);
    members.plant = pairs.plantAt(members.market, pair - pairs.first(members.market));
  }
  return {kind, members};
}

double Model::statedValue(Limit limit) const {
  const LimitKind kind = kindOf(limit);
  if (limits_[limit] == kInfinity) return rulesOf(tableOf(kind)).absent;
  return isMinimum(kind) ? -limits_[limit] : limits_[limit];
}

void Model::addPair(int plant, int market) {
  const auto routes = std::make_shared<Routes>(*routes_);
  const int before = routes->pairs().count();
  const int pair = routes->addPair(plant, market);
  routes_ = routes;
  for (const LimitKind kind : {LimitKind::kLaneLimit, LimitKind::kLaneMinimum}) {
    const LaneShape& shape = laneShape(kind);
    const int width = shape.isByTransport ? sizes_.transports : 1;
    for (int product = shape.isByProduct ? sizes_.products - 1 : 0; shape.isGiven && product >= 0;
         --product) {
      insertLimits(kind, (product * before + pair) * width, width);
    }
  }
}

std::optional<Limit> Model::find(const LimitKey& key) const {
  const auto [kind, members] = key;
  if (countOf(kind) == 0) return std::nullopt;
  if (kind == LimitKind::kFleet) return fleetLimitOf(members.transport);
  if (kind == LimitKind::kResource || kind == LimitKind::kResourceMinimum) {
    return firstOf(kind) + resourceLimitOf(members.plant, members.resource);
  }
  if (kind == LimitKind::kStock || kind == LimitKind::kBalance) {
    if (depotAtPlant(members.plant) == kNoDepot) return std::nullopt;
    return firstOf(kind) + depotAtPlant(members.plant) * sizes_.products + members.product;
  }
  const Place place = placeOf(members.market, std::max(members.product, 0),
                              routeOf(members.plant, std::max(members.transport, 0)));
  if (place.rank == Pairs::kNotStored) return std::nullopt;
  return laneOf(kind, place);
}

Limit Model::admit(const LimitKey& key) {
  const auto [kind, members] = key;
  if (kind == LimitKind::kResourceMinimum && countOf(kind) == 0) insertLimits(kind, 0, resourceLimitCount());
  if (kind == LimitKind::kLaneLimit || kind == LimitKind::kLaneMinimum) {
    if (routes_->pairs().rankOf(members.plant, members.market) == Pairs::kNotStored)
      addPair(members.plant, members.market);
    LaneShape& shape = lanes_[isMinimum(kind) ? 1 : 0];
    if (!shape.isGiven) {
      shape = {true, members.transport != kNoMember, members.product != kNoMember};
      insertLimits(kind, 0, laneCount(shape));
    }
  }
  if (const std::optional<Limit> limit = find(key)) return *limit;
  throw InputError("only a depot has stock");
}

void Model::setLimit(Limit limit, double value) {
  const LimitKey key = keyOf(limit);
  validateValue(tableOf(key.kind), value, limit - firstOf(key.kind));
  if (key.kind == LimitKind::kResourceMinimum && isClosed_[key.members.plant]) return;
  const double before = std::exchange(limits_.at(limit), amountOf(key.kind, value));
  if (before < kInfinity || limit >= endOf(LimitKind::kFleet)) return;
  try {
    validateRowCount();
  } catch (const InputError&) {
    limits_[limit] = before;
    throw;
  }
}

bool Model::hasWholeQuantities() const {
  return areWhole(demands_) && areWhole(limits_) && areWhole(resourceUse_) &&
         (routes_->areLoadsOne() || !hasFleetLimit()) &&
         std::accumulate(demands_.begin(), demands_.end(), 0.0) < 0x1p53;
}

double Model::mostFlow() const {
  double most = std::accumulate(demands_.begin(), demands_.end(), 0.0);
  for (Limit lane = firstOf(LimitKind::kLaneMinimum); lane < limitCount(); ++lane)
    most -= std::min(limits_[lane], 0.0);
  for (int at = 0; at < countOf(LimitKind::kResourceMinimum); ++at) {
    const double minimum = statedValue(firstOf(LimitKind::kResourceMinimum) + at);
    for (int product = 0; product < sizes_.products && minimum > 0; ++product) {
      const double use = resourceUse(product, at / sizes_.resources)[at % sizes_.resources];
      if (use > 0) most += minimum / use;
    }
  }
  return most;
}

}  // namespace flowplan
