#include "core/decomposition/column.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/pricing/objective.h"

namespace flowplan::decomposition {
namespace {

// Adds up flows that may name a route more than once.
class PlanSum {
 public:
  explicit PlanSum(int demands) : first_(demands, kNone) {
    flows_.reserve(demands + demands / 8);
    next_.reserve(flows_.capacity());
  }

  void add(const Plan& plan, double weight) {
    for (const Flow& flow : plan) {
      int at = first_[flow.demand];
      while (at != kNone && flows_[at].route != flow.route) at = next_[at];
      if (at != kNone) {
        flows_[at].quantity += weight * flow.quantity;
        continue;
      }
      next_.push_back(std::exchange(first_[flow.demand], static_cast<int>(flows_.size())));
      flows_.push_back({flow.demand, flow.route, weight * flow.quantity});
    }
  }

  Plan take() { return std::move(flows_); }

 private:
  static constexpr int kNone = -1;

  Plan flows_;
  std::vector<int> first_;  // by demand
  std::vector<int> next_;   // by flow: another of the same demand
};

}  // namespace

double valueOf(const Column& column, const RoundPrices& prices) {
  return std::inner_product(column.use.begin(), column.use.end(), prices.byRow.begin(),
                            prices.costs == Costs::kCounted ? column.cost : 0);
}

Tally::Tally(const Model& model)
    : model_(&model),
      shortfallWeights_(shortfallWeights(model)),
      made_(static_cast<size_t>(model.sizes().products) * model.sizes().plants + 1),
      carried_(model.sizes().transports + 1) {}

Tally::Unit Tally::unitOf(Demand demand, Route route) const {
  const Sizes& sizes = model_->sizes();
  const int product = model_->productOf(demand);
  if (route == kShortage) {
    const double cost = model_->shortageCosts()[demand];
    const bool isForced = cost == kInfinity;
    return {isForced ? 0 : cost, isForced ? shortfallWeights_[product] : 0, sizes.products * sizes.plants,
            sizes.transports};
  }
  const Model::Place place = model_->placeOf(demand - model_->demandOf(0, product), product, route);
  return {model_->cost(place), model_->load(place), product * sizes.plants + place.plant, place.transport};
}

void Tally::clear() {
  cost_ = gross_ = 0;
  std::fill(made_.begin(), made_.end(), 0.0);
  std::fill(carried_.begin(), carried_.end(), 0.0);
}

Column Tally::column() const {
  const Sizes sizes = model_->sizes();
  Column column;
  column.cost = cost_;
  column.gross = gross_;
  column.use.resize(rowCount(*model_));
  const double* made = made_.data();
  const double* perUnit = model_->resourceUse(0, 0).data();
  for (int product = 0; product < sizes.products; ++product) {
    double* use = column.use.data();
    for (int plant = 0; plant < sizes.plants; ++plant, ++made) {
#pragma GCC unroll 1
      for (int resource = 0; resource < sizes.resources; ++resource) *use++ += *made * *perUnit++;
    }
  }
  std::copy(carried_.begin(), carried_.end(), column.use.begin() + model_->resourceLimitCount());
  return column;
}

Column columnOf(const Model& model, Plan plan) {
  const std::vector<double> weights = shortfallWeights(model);
  Column column;
  column.use.resize(rowCount(model));
  for (const Flow& flow : plan) {
    const double cost = model.cost(flow.demand, flow.route);
    if (cost == kInfinity) {
      column.use[shortfallRow(model)] += flow.quantity * weights[model.productOf(flow.demand)];
      continue;
    }
    column.cost += flow.quantity * cost;
    column.gross += flow.quantity * std::abs(cost);
    model.forEachUse(flow.demand, flow.route,
                     [&](Limit limit, double amount) { column.use[limit] += flow.quantity * amount; });
  }
  std::fill_n(column.use.begin() + model.firstOf(LimitKind::kBalance), model.countOf(LimitKind::kBalance), 0);
  column.ownFlows = std::move(plan);
  return column;
}

Column mixOf(const Model& model, std::span<const Share> shares) {
  Column mix;
  mix.use.resize(rowCount(model));
  PlanSum flows(model.demandCount());
  std::vector<std::pair<const Plan*, double>> commonFlows;
  for (const auto& [column, weight] : shares) {
    mix.cost += weight * column->cost;
    mix.gross += weight * column->gross;
    for (size_t row = 0; row < mix.use.size(); ++row) mix.use[row] += weight * column->use[row];
    flows.add(column->ownFlows, weight);
    const Plan* common = column->commonFlows.get();
    if (common == nullptr) continue;
    const auto seen = std::find_if(commonFlows.begin(), commonFlows.end(),
                                   [&](const auto& entry) { return entry.first == common; });
    (seen == commonFlows.end() ? commonFlows.emplace_back(common, 0) : *seen).second += weight;
  }
  for (const auto& [plan, weight] : commonFlows) flows.add(*plan, weight);
  mix.ownFlows = flows.take();
  return mix;
}

}  // namespace flowplan::decomposition
