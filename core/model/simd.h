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

// `value` where one < other, and 0 elsewhere.
inline Pair whereBelow(Pair one, Pair other, Pair value) {
  using Mask = decltype(one < other);
  return (Pair)((one < other) & (Mask)value);
}

// atMost gives a bit for each of four values, set where the value is at most `ceiling`.
#ifdef __wasm_simd128__
inline Pair min(Pair one, Pair other) { return (Pair)wasm_f64x2_pmin((v128_t)one, (v128_t)other); }
inline Pair max(Pair one, Pair other) { return (Pair)wasm_f64x2_pmax((v128_t)one, (v128_t)other); }

inline unsigned atMost(const double* values, Pair ceiling) {
  const auto low = (v128_t)(load(values) <= ceiling);
  const auto high = (v128_t)(load(values + 2) <= ceiling);
  return wasm_i32x4_bitmask(wasm_i16x8_narrow_i32x4(low, high));
}
#else
inline Pair min(Pair one, Pair other) { return other < one ? other : one; }
inline Pair max(Pair one, Pair other) { return one < other ? other : one; }

inline unsigned atMost(const double* values, Pair ceiling) {
  using Mask = decltype(load(values) <= ceiling);
  const Mask bits = ((load(values) <= ceiling) & Mask{1, 2}) | ((load(values + 2) <= ceiling) & Mask{4, 8});
  return static_cast<unsigned>(bits[0] | bits[1]);
}
#endif

// Without a branch, which a WebAssembly engine would make of the same choice between plain doubles.
inline double positivePart(double value) { return max(both(0), both(value))[0]; }

}  // namespace flowplan::simd
