// Seeded instances for the core's tests and benchmarks.
#pragma once

#include <random>
#include <utility>
#include <vector>

#include "core/model/instance.h"

namespace flowplan {

// Small whole numbers, so that ties abound. With `room` well below 1 there is no feasible plan.
inline Instance randomInstance(const Sizes& sizes, unsigned seed, double room) {
  std::mt19937 random(seed);
  const auto table = [&](std::vector<Axis> by, double unit, unsigned most) {
    size_t cells = 1;
    for (const Axis axis : by) cells *= sizes.along(axis);
    std::vector<double> values(cells);
    for (double& value : values) value = unit * static_cast<double>(1 + random() % most);
    return Table{std::move(by), std::move(values)};
  };
  const std::vector<Axis> route{Axis::kProduct, Axis::kMarket, Axis::kPlant, Axis::kTransport};
  const double demand = 5.0 * sizes.markets * sizes.products;
  Instance instance;
  instance.sizes = sizes;
  instance[TableId::kDemand] = table({Axis::kMarket, Axis::kProduct}, 1, 9);
  instance[TableId::kResourceUse] = table({Axis::kPlant, Axis::kProduct, Axis::kResource}, 1, 3);
  instance[TableId::kResourceLimit] = table({Axis::kPlant, Axis::kResource}, room * demand / sizes.plants, 3);
  instance[TableId::kDeliveryCost] = table(route, 1, 20);
  instance[TableId::kProductivity] = table(route, 1, 4);
  instance[TableId::kFleet] = table({Axis::kTransport}, room * demand / sizes.transports / 4, 3);
  return instance;
}

}  // namespace flowplan
