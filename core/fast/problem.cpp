#include "core/fast/problem.h"

#include <algorithm>
#include <cmath>

#include "core/pricing/pricer.h"
#include "core/proof/proof.h"

namespace flowplan::fast {
namespace {

constexpr double kFirstPenalty = 64;     // typical costs, for a unit of mass
constexpr double kFirstJitter = 1e-7;    // of a typical cost
constexpr double kFirstHeadroom = 1e-8;  // of a limit
constexpr double kEasingDecay = 1e-2;
// Jitter below this share of the penalty would be lost in its rounding.
constexpr double kVisibleJitter = 1e-11;

// The median, over a few demands, of the cheapest cost that is not 0. So the huge costs that people type
// for forbidden routes do not count.
double typicalCostOf(const Model& model, const Scaling& scaling) {
  constexpr int kLooks = 15;
  Pricer pricer(model);
  std::vector<double> costs;
  for (int demand = 0; demand < model.demandCount(); demand += model.demandCount() / kLooks + 1) {
    const double shortage = model.shortageCosts()[demand];
    double cost = std::min(pricer.evaluate(demand), shortage);
    if (cost == 0) {
      cost = shortage > 0 ? shortage : kInfinity;
      for (const double value : pricer.values()) cost = value > 0 ? std::min(cost, value) : cost;
    }
    if (cost < kInfinity) costs.push_back(std::abs(cost) / scaling.unitMass(model.productOf(demand)));
  }
  std::sort(costs.begin(), costs.end());
  return costs.empty() ? 1 : costs[(costs.size() - 1) / 2];
}

}  // namespace

Problem::Problem(const Model& given)
    : model(given),
      scaling(given),
      shortfallWeight(shortfallWeights(given)),
      typicalCost(typicalCostOf(given, scaling)),
      jitter(kFirstJitter * typicalCost),
      headroom(kFirstHeadroom) {
  for (int product = 0; product < model.sizes().products; ++product) {
    const double totalMass = scaling.unitMass(product) / shortfallWeight[product];
    penalty = std::max(penalty, kFirstPenalty * typicalCost * totalMass);
  }
}

void Problem::raisePenalty(double factor) {
  penalty *= factor;
  jitter = std::max(jitter, kVisibleJitter * penalty);
}

void Problem::easeLess() {
  jitter *= kEasingDecay;
  headroom *= kEasingDecay;
  // With the headroom gone, what is left to blame is a limit or a demand too small to have been noticed.
  if (headroom < kProofRounding) grain *= kEasingDecay;
}

}  // namespace flowplan::fast
