#include "core/fast/scaling.h"

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "core/proof/proof.h"

namespace flowplan::fast {
namespace {

// How many routes are looked at to judge the loads.
constexpr int kLoadSamples = 2048;

// A positive double's bits are nearly linear in its logarithm, which is close enough for a scale.
class GeometricMean {
 public:
  void add(double positive) {
    std::int64_t bits = 0;
    std::memcpy(&bits, &positive, sizeof bits);
    sum_ += bits >> 32;
    ++count_;
  }

  double valueOr(double fallback) const {
    if (count_ == 0) return fallback;
    const std::int64_t bits = (sum_ / count_) << 32;
    double mean = 0;
    std::memcpy(&mean, &bits, sizeof mean);
    return mean;
  }

 private:
  std::int64_t sum_ = 0;
  std::int64_t count_ = 0;
};

// Calls visit(row, amount) for the product's positive uses of rows, with loads from a few of its routes.
template <class Visit>
void forEachTypicalUse(const Model& model, const Scaling& scaling, int product, Visit visit) {
  const Sizes& sizes = model.sizes();
  const int samples = std::clamp(kLoadSamples / sizes.products / sizes.transports, 1,
                                 std::min(16, std::max(sizes.plants, sizes.markets)));
  const double* uses = model.resourceUse(product, 0).data();
  for (int row = 0; row < scaling.rows(); ++row) {
    const int transport = scaling.limitOf(row) - model.resourceLimitCount();
    if (transport < 0) {
      if (uses[scaling.limitOf(row)] > 0) visit(row, uses[scaling.limitOf(row)]);
      continue;
    }
    GeometricMean load;
    for (int sample = 0; sample < samples; ++sample) {
      const int market = sample * sizes.markets / samples;
      const int plant = (sample * 7 + product) % sizes.plants;
      const double amount = model.loads(market, product)[model.routeOf(plant, transport)];
      if (amount > 0) load.add(amount);
    }
    if (load.valueOr(0) > 0) visit(row, load.valueOr(0));
  }
}

}  // namespace

Scaling::Scaling(const Model& model) : unitMasses_(shortfallWeights(model)) {
  for (int limit = 0; limit < model.limitCount(); ++limit) {
    if (model.limits()[limit] < kInfinity) limitOfRow_.push_back(limit);
  }
  rowOfLimit_.assign(model.limitCount(), rows());
  for (int row = 0; row < rows(); ++row) rowOfLimit_[limitOfRow_[row]] = row;

  // One sweep of geometric equilibration, from a start where every product has the same total mass.
  const int products = model.sizes().products;
  const std::vector<double> perTotal = unitMasses_;
  std::vector<GeometricMean> totalUses(rows());
  for (int product = 0; product < products; ++product) {
    const double total = 1 / perTotal[product];
    forEachTypicalUse(model, *this, product,
                      [&](int row, double amount) { totalUses[row].add(amount * total); });
  }
  rowUnits_.resize(rows() + 1);
  for (int row = 0; row < rows(); ++row) {
    const double limit = model.limits()[limitOfRow_[row]];
    rowUnits_[row] = 1 / totalUses[row].valueOr(limit > 0 ? limit : 1);
  }
  double totalMass = 0;
  for (int product = 0; product < products; ++product) {
    GeometricMean use;
    forEachTypicalUse(model, *this, product,
                      [&](int row, double amount) { use.add(amount * rowUnits_[row]); });
    unitMasses_[product] = use.valueOr(perTotal[product]);
    totalMass += unitMasses_[product] / perTotal[product];
  }
  for (double& mass : unitMasses_) mass /= totalMass;
  for (double& units : rowUnits_) units /= totalMass;
}

std::vector<double> Scaling::rowPrices(std::span<const double> prices) const {
  std::vector<double> scaled(rows() + 1);
  for (int row = 0; row < rows(); ++row) scaled[row] = prices[limitOfRow_[row]] / rowUnits_[row];
  return scaled;
}

std::vector<double> Scaling::limitPrices(std::span<const double> prices) const {
  std::vector<double> unscaled(rowOfLimit_.size());
  for (int row = 0; row < rows(); ++row) unscaled[limitOfRow_[row]] = prices[row] * rowUnits_[row];
  return unscaled;
}

}  // namespace flowplan::fast
