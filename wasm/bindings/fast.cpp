#include <emscripten/bind.h>

#include "wasm/bindings/values.h"
#include "wasm/bindings/workspace.h"

namespace flowplan::bindings {
namespace {

val solveFast(Workspace& workspace, const val& options) {
  return guarded([&] {
    Monitor monitor = monitorFrom(options);
    const Model& model = workspace.model();
    return toJs(model, workspace.solution.emplace(workspace.solver.solve(model, monitor)), monitor);
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(fast) { emscripten::function("solveFast", &solveFast); }

}  // namespace flowplan::bindings
