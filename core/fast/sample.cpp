#include "core/fast/sample.h"

#include <algorithm>
#include <cstdint>

namespace flowplan::fast {
namespace {

// The golden-ratio sequence: any run of demands gets numbers spread evenly over [0, 1).
double lotOf(int demand) { return 0x1p-32 * (static_cast<std::uint32_t>(demand + 1) * 0x9E3779B9U); }

// The mass at which Σ min(1, mass / threshold) is about `count`.
double thresholdFor(const Sample& all, size_t count) {
  constexpr int kRefinements = 4;
  double threshold = kInfinity;
  for (int step = 0; step < kRefinements; ++step) {
    size_t certain = 0;
    double rest = 0;
    for (const auto& [demand, mass] : all) {
      certain += static_cast<size_t>(mass > threshold);
      rest += mass > threshold ? 0 : mass;
    }
    if (certain >= count) break;
    threshold = rest / static_cast<double>(count - certain);
    if (step > 0 && certain == 0) break;
  }
  return threshold;
}

}  // namespace

Sample allDemands(const Problem& problem) {
  const Model& model = problem.model;
  Sample sample;
  sample.reserve(model.demandCount());
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    const double quantity = problem.quantityOf(demand);
    if (quantity > 0) sample.push_back({demand, quantity * problem.unitMassOf(demand)});
  }
  return sample;
}

// A demand's chance is in proportion to its mass, so giants are always in, at their own weight.
Sample thinned(const Problem& problem, const Sample& all, size_t count) {
  const double threshold = thresholdFor(all, count);
  const int products = problem.model.sizes().products;
  std::vector<double> smallMass(products);
  std::vector<int> drawn(products);
  Sample sample;
  for (const auto& [demand, mass] : all) {
    const bool isIn = lotOf(demand) * threshold < mass;
    if (isIn) sample.push_back({demand, mass});
    if (mass >= threshold) continue;
    smallMass[problem.model.productOf(demand)] += mass;
    drawn[problem.model.productOf(demand)] += static_cast<int>(isIn);
  }

  // The small demands drawn share their product's mass. Products with only a few drawn share theirs in a
  // pool.
  constexpr int kEnoughDrawn = 4;
  double pooledMass = 0;
  int pooledDrawn = 0;
  for (int product = 0; product < products; ++product) {
    if (smallMass[product] >= kEnoughDrawn * threshold && drawn[product] > 0) continue;
    pooledMass += smallMass[product];
    pooledDrawn += drawn[product];
    drawn[product] = 0;
  }
  for (auto& [demand, mass] : sample) {
    const int product = problem.model.productOf(demand);
    if (mass < threshold)
      mass = drawn[product] > 0 ? smallMass[product] / drawn[product] : pooledMass / pooledDrawn;
  }
  return sample;
}

}  // namespace flowplan::fast
