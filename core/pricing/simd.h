// Two doubles side by side. The compiler's vector extension gives WebAssembly SIMD, SSE2 or NEON.
#pragma once

#include <cstring>

#ifdef __wasm_simd128__
#include <wasm_simd128.h>
#endif

namespace flowplan::simd {

using Pair = double __attribute__((vector_size(16)));

inline Pair both(double value) { return Pair{value, value}; }

inline Pair load(const double* source) {
  Pair pair;
  std::memcpy(&pair, source, sizeof pair);
  return pair;
}

inline void store(double* target, Pair pair) { std::memcpy(target, &pair, sizeof pair); }

#ifdef __wasm_simd128__
inline Pair min(Pair one, Pair other) { return (Pair)wasm_f64x2_pmin((v128_t)one, (v128_t)other); }
inline bool anyAtMost(Pair values, Pair ceiling) { return wasm_v128_any_true((v128_t)(values <= ceiling)); }
#else
inline Pair min(Pair one, Pair other) { return other < one ? other : one; }
inline bool anyAtMost(Pair values, Pair ceiling) {
  return values[0] <= ceiling[0] || values[1] <= ceiling[1];
}
#endif

}  // namespace flowplan::simd
