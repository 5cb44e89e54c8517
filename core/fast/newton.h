// Finds the prices roughly, so that the simplex method has only a short way to go.
//
// Newton's method maximises a smoothed bound (smoothed_bound.h), first with wide smoothing on a small sample
// of the demands, then with ever less on ever more of them. Nothing here needs to be exact: any prices are a
// valid start.
#pragma once

#include "core/fast/sample.h"
#include "core/fast/vertex.h"
#include "core/model/monitor.h"

namespace flowplan::fast {

struct Estimate {
  size_t nearTies = 0;  // the routes that still shared a demand at the end: the ties that it could not decide
  double width = 0;     // of the last smoothing
  std::vector<double> overloads;  // by row: use less limit; empty if nothing was estimated
};

// Starts from the vertex's prices, which may be off by about `doubt`, and leaves the vertex with no basis.
Estimate estimatePrices(const Problem& problem, const Sample& all, Vertex& vertex, double doubt,
                        Monitor& monitor);

}  // namespace flowplan::fast
