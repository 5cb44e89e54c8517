#include "core/simplex/scaling.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "core/pricing/objective.h"

namespace flowplan {
namespace {

// How many routes are looked at to judge the loads.
constexpr int kLoadSamples = 2048;
constexpr double kPenaltyInTypicalCosts = 64;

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
      const int pairs = model.routes().pairs().countAt(market);
      if (pairs == 0) continue;
      const int rank = (sample * 7 + product) % pairs;
      const double amount = model.routes().loads(market, product)[rank * sizes.transports + transport];
      if (amount > 0) load.add(amount);
    }
    if (load.valueOr(0) > 0) visit(row, load.valueOr(0));
  }
}

// The median, over a few demands, of the cheapest cost that is not 0.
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

Scaling::Scaling(const Model& model) : model_(model), unitMasses_(shortfallWeights(model)) {
  for (Limit limit = 0; limit < model.endOf(LimitKind::kFleet); ++limit) {
    if (model.limits()[limit] < kInfinity) limitOfRow_.push_back(limit);
  }
  rowOfLimit_.assign(model.endOf(LimitKind::kFleet), rows());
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

  typicalCost_ = typicalCostOf(model, *this);
  GeometricMean unitMass;
  for (int product = 0; product < products; ++product) {
    unitMass.add(unitMasses_[product]);
    usualPenalty_ = std::max(
        usualPenalty_, kPenaltyInTypicalCosts * typicalCost_ * unitMasses_[product] / perTotal[product]);
  }
  meanUnitMass_ = unitMass.valueOr(1);
  sharedRows_ = rows();
}

void Scaling::addRows(std::span<const Limit> lanes) {
  for (Limit limit = model_.endOf(LimitKind::kFleet); limit < model_.firstOf(LimitKind::kLaneLimit);
       ++limit) {
    if (model_.limits()[limit] < kInfinity) limitOfRow_.push_back(limit);
  }
  rowUnits_.pop_back();
  sharedRows_ = rows();
  limitOfRow_.insert(limitOfRow_.end(), lanes.begin(), lanes.end());
  while (rowUnits_.size() < limitOfRow_.size())
    rowUnits_.push_back(limitUnits(limitOfRow_[rowUnits_.size()]));
  rowUnits_.push_back(0);
  rowOfLimit_.assign(model_.limitCount(), rows());
  for (int row = 0; row < rows(); ++row) rowOfLimit_[limitOfRow_[row]] = row;
}

double Scaling::limitUnits(Limit limit) const {
  if (limit < model_.endOf(LimitKind::kFleet)) return rowUnits_[rowOfLimit_[limit]];
  const auto [kind, members] = model_.keyOf(limit);
  if (kind != LimitKind::kResourceMinimum)
    return members.product != kNoMember ? unitMass(members.product) : meanUnitMass_;
  GeometricMean units;
  for (int product = 0; product < model_.sizes().products; ++product) {
    const double use = model_.resourceUse(product, members.plant)[members.resource];
    if (use > 0) units.add(unitMass(product) / use);
  }
  return units.valueOr(1 / model_.statedValue(limit));
}

std::vector<double> Scaling::rowPrices(std::span<const double> prices) const {
  std::vector<double> scaled(rows() + 1);
  for (int row = 0; row < rows(); ++row) scaled[row] = prices[limitOfRow_[row]] / rowUnits_[row];
  return scaled;
}

std::vector<double> Scaling::limitPrices(std::span<const double> prices) const {
  std::vector<double> unscaled(model_.limitCount());
  for (int row = 0; row < rows(); ++row) unscaled[limitOfRow_[row]] = prices[row] * rowUnits_[row];
  return unscaled;
}

}  // namespace flowplan
