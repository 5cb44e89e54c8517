// The tests for the paper's two simplifications.
#pragma once

#include <optional>
#include <vector>

#include "core/model/model.h"

namespace flowplan::decomposition {

struct LimitTest {
  int limit;
  double mostUse;  // the left side of (11)
  bool isInessential;
};

// Simplification 1: test (11) for each finite resource limit. Closed routes add nothing to it.
std::vector<LimitTest> testLimits(const Model& model);

// Simplification 2: 1/δ by transport, if it is the same on all of a transport's open routes.
std::optional<std::vector<double>> commonLoads(const Model& model);

}  // namespace flowplan::decomposition
