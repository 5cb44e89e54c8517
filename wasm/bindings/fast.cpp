#include <emscripten/bind.h>

#include "wasm/bindings/sites.h"

namespace flowplan::bindings {
namespace {

val solveFast(Workspace& workspace, const val& options) {
  return guarded([&] { return solveInto(workspace, options); });
}

}  // namespace

EMSCRIPTEN_BINDINGS(fast) { emscripten::function("solveFast", &solveFast); }

}  // namespace flowplan::bindings
