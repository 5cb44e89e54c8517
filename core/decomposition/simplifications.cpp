#include "core/decomposition/simplifications.h"

#include <algorithm>
#include <utility>

namespace flowplan::decomposition {
namespace {

// Adds, by plant, Σ min(a δ, d) over the demand's open routes. What goes into a depot is bounded by no
// demand.
void addMostCarried(const Model& model, Demand demand, std::vector<double>& carried) {
  const double quantity = model.depotOf(demand) == Model::kNoDepot ? model.demands()[demand] : kInfinity;
  model.forEachOpenRoute(demand, [&](Route /*route*/, const Model::Place& place) {
    const double fleet = model.limits()[model.fleetLimitOf(place.transport)];
    carried[place.plant] += quantity * model.load(place) <= fleet ? quantity : fleet / model.load(place);
  });
}

}  // namespace

std::vector<LimitTest> testLimits(const Model& model) {
  const Sizes& sizes = model.sizes();
  std::vector<double> mostUse(model.resourceLimitCount());
  for (int product = 0; product < sizes.products; ++product) {
    std::vector<double> carried(sizes.plants);
    for (int market = 0; market < sizes.markets; ++market) {
      addMostCarried(model, model.demandOf(market, product), carried);
    }
    for (int plant = 0; plant < sizes.plants; ++plant) {
      int limit = model.resourceLimitOf(plant, 0);
      for (const double use : model.resourceUse(product, plant))
        mostUse[limit++] += use > 0 ? carried[plant] * use : 0;
    }
  }
  std::vector<LimitTest> tests;
  for (int limit = 0; limit < model.resourceLimitCount(); ++limit) {
    const double available = model.limits()[limit];
    if (available < kInfinity) tests.push_back({limit, mostUse[limit], mostUse[limit] <= available});
  }
  return tests;
}

std::optional<std::vector<double>> commonLoads(const Model& model) {
  std::vector<double> loads(model.sizes().transports);
  for (Demand demand = 0; demand < model.demandCount(); ++demand) {
    bool differs = false;
    model.forEachOpenRoute(demand, [&](Route /*route*/, const Model::Place& place) {
      const double before = std::exchange(loads[place.transport], model.load(place));
      differs |= before != 0 && before != model.load(place);
    });
    if (differs) return std::nullopt;
  }
  // A transport with no open route carries nothing, whatever its productivity.
  std::replace(loads.begin(), loads.end(), 0.0, 1.0);
  return loads;
}

}  // namespace flowplan::decomposition
