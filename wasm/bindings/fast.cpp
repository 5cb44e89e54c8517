#include <emscripten/bind.h>

#include "wasm/bindings/values.h"
#include "wasm/bindings/workspace.h"

namespace flowplan::bindings {
namespace {

val solveFast(Workspace& workspace, const val& options) {
  return guarded([&] {
    Monitor monitor = monitorFrom(options);
    return toJs(workspace.solution.emplace(workspace.solver.solve(workspace.model(), monitor)), monitor);
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(fast) { emscripten::function("solveFast", &solveFast); }

}  // namespace flowplan::bindings
