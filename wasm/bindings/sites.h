// Every solve passes through here, so that one with candidate sites chooses them first.
#pragma once

#include <functional>

#include "wasm/bindings/values.h"
#include "wasm/bindings/workspace.h"

namespace flowplan::bindings {

using Method = std::function<Solution(const Model&, Monitor&)>;

// Keeps the solution in the workspace. Without a method it is the fast one. The options are a monitor's, and
// `gap`.
val solveInto(Workspace& workspace, const val& options, const Method& method = {});

// The linear model that questions are about: with the sites held as last chosen. It chooses them if need be.
const Model& heldModel(Workspace& workspace);
// What those sites cost.
double heldFixedCost(Workspace& workspace);

}  // namespace flowplan::bindings
