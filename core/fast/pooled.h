// A small relaxation that tells whether the plants alone fall short: all markets pooled into one, with no
// costs and no fleets. A plant may serve the pool if it has an open route to any market.
#pragma once

#include "core/model/model.h"

namespace flowplan::fast {

// It has the same resource limits, under the same indices, and only the demand that must be met.
Model pooledModel(const Model& model);

}  // namespace flowplan::fast
