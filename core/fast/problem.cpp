#include "core/fast/problem.h"

#include <algorithm>
#include <numeric>

#include "core/pricing/objective.h"

namespace flowplan::fast {
namespace {

constexpr double kFirstJitter = 1e-7;  // of a typical cost
// Jitter below this share of the penalty would be lost in its rounding.
constexpr double kVisibleJitter = 1e-11;

}  // namespace

Problem::Problem(const Model& given, std::span<const Limit> lanes)
    : model(given),
      scaling(given),
      shortfallWeight(shortfallWeights(given)),
      penalty(scaling.usualPenalty()),
      jitter(kFirstJitter * scaling.typicalCost()) {
  if (!model.hasOnlyPaperLimits()) scaling.addRows(lanes);
  limits.reserve(scaling.rows());
  for (int row = 0; row < scaling.rows(); ++row) {
    limits.push_back(model.limits()[scaling.limitOf(row)] * scaling.rowUnits(row));
  }
  if (model.depots().empty()) return;
  const double forced =
      model.mostFlow() / std::accumulate(model.demands().begin(), model.demands().end(), 0.0);
  for (int product = 0; product < model.sizes().products; ++product) {
    buffers_.push_back((std::isfinite(forced) ? forced : 1) / shortfallWeight[product]);
    for (int depot = 0; depot < static_cast<int>(model.depots().size()); ++depot) {
      const int row = scaling.rowOf(model.balanceOf(depot, product));
      const double own = model.demands()[model.demandOf(model.depots()[depot].market, product)];
      limits[row] = (buffers_.back() - own) * scaling.rowUnits(row);
    }
  }
}

void Problem::raisePenalty(double factor) {
  penalty *= factor;
  jitter = std::max(jitter, kVisibleJitter * penalty);
}

}  // namespace flowplan::fast
