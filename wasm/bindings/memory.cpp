// For the tests and benchmarks of memory.
#include <emscripten/bind.h>
#include <malloc.h>

namespace flowplan::bindings {
namespace {

// The module's memory never shrinks, so this is also its peak.
double memoryBytes() {
  constexpr double kPageBytes = 65536;
  return kPageBytes * __builtin_wasm_memory_size(0);
}

double allocatedBytes() { return static_cast<unsigned>(mallinfo().uordblks); }

}  // namespace

EMSCRIPTEN_BINDINGS(memory) {
  emscripten::function("memoryBytes", &memoryBytes);
  emscripten::function("allocatedBytes", &allocatedBytes);
}

}  // namespace flowplan::bindings
