#include "core/model/model.h"

#include <algorithm>
#include <cmath>

#include "core/model/validation.h"

namespace flowplan {
namespace {

// A table of up to three axes in row-major order, or `absent` everywhere if it is left out.
std::vector<double> expand(const Instance& instance, TableId id, std::initializer_list<Axis> axes,
                           double absent) {
  const std::optional<Table>& table = instance[id];
  std::array<size_t, 3> counts{1, 1, 1};
  std::array<size_t, 3> strides{};
  size_t depth = counts.size() - axes.size();
  for (const Axis axis : axes) {
    counts[depth] = instance.sizes.along(axis);
    strides[depth++] = table ? strideOf(*table, axis, instance.sizes) : 0;
  }
  std::vector<double> values(counts[0] * counts[1] * counts[2], absent);
  if (!table) return values;
  double* next = values.data();
  for (size_t outer = 0; outer < counts[0]; ++outer) {
    for (size_t middle = 0; middle < counts[1]; ++middle) {
      const double* source = &table->values[outer * strides[0] + middle * strides[1]];
      for (size_t inner = 0; inner < counts[2]; ++inner) *next++ = source[inner * strides[2]];
    }
  }
  return values;
}

template <class Combine>
void consume(std::optional<Table>& source, RouteTable& target, Combine combine) {
  if (source) target.combineWith(*source, combine);
  source.reset();
}

}  // namespace

Model::Model(Instance instance) : sizes_(instance.sizes) {
  validate(instance);
  demands_ = expand(instance, TableId::kDemand, {Axis::kProduct, Axis::kMarket}, 0);
  shortageCosts_ = expand(instance, TableId::kShortageCost, {Axis::kProduct, Axis::kMarket}, kInfinity);
  limits_ = expand(instance, TableId::kResourceLimit, {Axis::kPlant, Axis::kResource}, kInfinity);
  const std::vector<double> fleets = expand(instance, TableId::kFleet, {Axis::kTransport}, kInfinity);
  limits_.insert(limits_.end(), fleets.begin(), fleets.end());
  buildCosts_ = expand(instance, TableId::kBuildCost, {Axis::kPlant, Axis::kResource}, 0);
  resourceUse_ = expand(instance, TableId::kResourceUse, {Axis::kProduct, Axis::kPlant, Axis::kResource}, 1);
  readMakingCosts(instance);
  readRoutes(instance);
}

void Model::readMakingCosts(const Instance& instance) {
  makingCosts_ = expand(instance, TableId::kProductionCost, {Axis::kProduct, Axis::kPlant}, 0);
  if (!instance[TableId::kResourceCost] && !instance[TableId::kBuildCost]) return;
  const std::vector<double> resourceCosts =
      expand(instance, TableId::kResourceCost, {Axis::kPlant, Axis::kResource}, 0);
  for (int product = 0; product < sizes_.products; ++product) {
    for (int plant = 0; plant < sizes_.plants; ++plant) {
      int limit = resourceLimitOf(plant, 0);
      for (const double amount : resourceUse(product, plant)) {
        makingCosts_[makingOf(product, plant)] += amount * (resourceCosts[limit] + buildCosts_[limit]);
        ++limit;
      }
    }
  }
}

void Model::readRoutes(Instance& instance) {
  auto& distance = instance[TableId::kDistance];
  auto& rate = instance[TableId::kFreightRate];
  auto& delivery = instance[TableId::kDeliveryCost];
  auto& productivity = instance[TableId::kProductivity];

  std::optional<Table> none;
  const bool closesRoutes =
      productivity && std::count(productivity->values.begin(), productivity->values.end(), 0.0) > 0;
  const std::optional<Table>& closures = closesRoutes ? productivity : none;

  deliveryCosts_ = RouteTable(sizes_, {&distance, &rate, &delivery, &closures}, 0);
  consume(distance, deliveryCosts_, [](double, double length) { return length; });
  consume(rate, deliveryCosts_, [](double length, double perLength) {
    return std::max(length, perLength) == kInfinity ? kInfinity : length * perLength;
  });
  consume(delivery, deliveryCosts_, [](double freight, double cost) { return freight + cost; });
  if (closures) {
    deliveryCosts_.combineWith(*closures,
                               [](double cost, double carried) { return carried > 0 ? cost : kInfinity; });
  }

  loads_ = RouteTable(sizes_, {&productivity}, 1);
  consume(productivity, loads_, [](double, double carried) { return carried > 0 ? 1 / carried : 0; });
}

void Model::setLimit(int limit, double value) {
  const bool isFleet = limit >= resourceLimitCount();
  validateValue(isFleet ? TableId::kFleet : TableId::kResourceLimit, value,
                isFleet ? limit - resourceLimitCount() : limit);
  if (value < kInfinity && limits_.at(limit) == kInfinity) {
    validateFiniteLimitCount(limits_.size() + 1 - std::count(limits_.begin(), limits_.end(), kInfinity));
  }
  limits_.at(limit) = value;
}

void Model::setDemand(int demand, double value) {
  validateValue(TableId::kDemand, value, demand);
  demands_.at(demand) = value;
}

}  // namespace flowplan
