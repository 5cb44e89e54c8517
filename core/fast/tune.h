#pragma once
#ifdef TUNING
#include <cstdio>
#include <cstdlib>
#define TUNE(name, value)                                                \
  ([] {                                                                  \
    static const double v = getenv(#name) ? atof(getenv(#name)) : value; \
    return v;                                                            \
  }())
#define LOG(...) (TUNE(V, 0) ? (void)fprintf(stderr, __VA_ARGS__) : (void)0)
inline double gCost;
inline long gPivots, gWork, gRounds, gScreened, gProducts, gNewton;
#define COUNT(x) x
#else
#define TUNE(name, value) (static_cast<double>(value))
#define LOG(...)
#define COUNT(x)
#endif
