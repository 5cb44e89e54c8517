// The one C++ object that JavaScript holds for an instance. Each other file here registers functions on it.
#pragma once

#include <optional>
#include <stdexcept>
#include <vector>

#include "core/fast/solver.h"
#include "core/model/instance.h"
#include "core/model/model.h"
#include "core/model/solution.h"

namespace flowplan::bindings {

struct HeldSites {
  Model model;
  std::vector<int> open;
};

struct Workspace {
  Instance instance;  // filled table by table, then consumed
  std::optional<Model> built;
  fast::Solver solver;
  std::optional<Solution> solution;  // the last one, until the model changes
  std::optional<HeldSites> held;     // likewise; see sites.h

  void forget() {
    solution.reset();
    held.reset();
  }
  Model& model() {
    if (!built) throw std::logic_error("the model has not been built");
    return *built;
  }
};

}  // namespace flowplan::bindings
