// One small problem, which tests alter to reach each status.
//
// Two markets want 60 and 40. Plant 0 can make 70 and delivers for 1 and 2; plant 1 can make 50, for 4 and 3.
// The optimum sends 60 and 10 from plant 0 and 30 from plant 1. It costs 170, and plant 0's price is 1.
#pragma once

#include "core/model/instance.h"

namespace flowplan {

inline Instance twoPlants() {
  Instance instance;
  instance.sizes = {.plants = 2, .markets = 2};
  instance[TableId::kDemand] = {{Axis::kMarket}, {60, 40}};
  instance[TableId::kResourceLimit] = {{Axis::kPlant}, {70, 50}};
  instance[TableId::kDeliveryCost] = {{Axis::kPlant, Axis::kMarket}, {1, 2, 4, 3}};
  return instance;
}

}  // namespace flowplan
