// The tableau method on a Model. Nothing else in this folder knows the model or the proofs.
#pragma once

#include <optional>
#include <string>

#include "core/model/model.h"
#include "core/model/monitor.h"
#include "core/model/solution.h"
#include "core/tableau/method.h"

namespace flowplan::tableau {

struct Result {
  Solution solution;
  Working working;
};

// What keeps the model out of a tableau, if anything does: "it has several products".
std::optional<std::string> obstacleIn(const Model& model);

// An obstacle is an InputError.
Result solve(const Model& model, const Settings& settings, Monitor& monitor);

}  // namespace flowplan::tableau
