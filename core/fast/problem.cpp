#include "core/fast/problem.h"

#include <algorithm>

#include "core/pricing/objective.h"

namespace flowplan::fast {
namespace {

constexpr double kFirstJitter = 1e-7;  // of a typical cost
// Jitter below this share of the penalty would be lost in its rounding.
constexpr double kVisibleJitter = 1e-11;

}  // namespace

Problem::Problem(const Model& given)
    : model(given),
      scaling(given),
      shortfallWeight(shortfallWeights(given)),
      penalty(scaling.usualPenalty()),
      jitter(kFirstJitter * scaling.typicalCost()) {}

void Problem::raisePenalty(double factor) {
  penalty *= factor;
  jitter = std::max(jitter, kVisibleJitter * penalty);
}

}  // namespace flowplan::fast
