#include "core/fast/basis.h"

#include <algorithm>
#include <cmath>

#include "core/lp/sparse_lu.h"
#include "core/proof/sum.h"

namespace flowplan::fast {
namespace {

// Rounding leaves about this much mass where there should be none.
constexpr double kDustMass = 2e-14;
// A price below this share of the terms that it came from is rounding.
constexpr double kDustPrice = 1e-15;

}  // namespace

Basis::Basis(const Problem& problem, const Vertex& vertex)
    : problem_(problem), vertex_(vertex), columns_(problem.scaling.rows()) {
  SparseLu lu;
  lu.start(problem.scaling.rows());
  std::vector<Entry> entries;
  for (const Option& split : vertex.splits) {
    entries.clear();
    forEachEntry(split, [&](int row, double amount) { entries.push_back({row, amount}); });
    lu.addColumn(entries);
  }
  // Added last, a slack is pivoted first, and so in its own row.
  for (const int row : vertex.slackRows) {
    entries.assign(1, {row, 1});
    lu.addColumn(entries);
  }
  const std::span<const int> positions = lu.factorise(inverse_);
  for (size_t at = 0; at < vertex.splits.size(); ++at) {
    if (positions[at] != SparseLu::kDependent) columns_[positions[at]] = vertex.splits[at];
  }
}

std::vector<double> Basis::values() const {
  const Model& model = problem_.model;
  const Scaling& scaling = problem_.scaling;
  std::vector<Sum> keyUse(scaling.rows() + 1);
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    const double quantity = model.demands()[demand];
    if (quantity == 0) continue;
    model.forEachUse(demand, vertex_.keys[demand],
                     [&](int limit, double amount) { keyUse[scaling.rowOf(limit)] += quantity * amount; });
  }
  std::vector<double> values(scaling.rows());
  for (int row = 0; row < scaling.rows(); ++row) {
    values[row] = (model.limits()[scaling.limitOf(row)] - keyUse[row].value()) * scaling.rowUnits(row);
  }
  inverse_.solve(values.data());
  return values;
}

Plan Basis::plan() const {
  const Model& model = problem_.model;
  const std::vector<double> masses = values();
  Plan splits;
  for (size_t position = 0; position < columns_.size(); ++position) {
    if (const auto& split = columns_[position]) {
      splits.push_back({split->demand, split->route, masses[position] / problem_.unitMassOf(split->demand)});
    }
  }
  std::sort(splits.begin(), splits.end(), [](const Flow& one, const Flow& other) {
    return Option{one.demand, one.route} < Option{other.demand, other.route};
  });

  Plan plan;
  plan.reserve(model.demandCount() + splits.size());
  Plan flows;
  auto split = splits.begin();
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    if (model.demands()[demand] == 0) continue;
    flows.assign(1, {demand, vertex_.keys[demand], model.demands()[demand]});
    for (; split != splits.end() && split->demand == demand; ++split) {
      flows.push_back(*split);
      flows[0].quantity -= split->quantity;
    }
    appendFlows(flows, plan);
  }
  return plan;
}

bool Basis::isNegligible(const Flow& flow) const {
  const Model& model = problem_.model;
  bool drawsOnNothing = false;
  model.forEachUse(flow.demand, flow.route, [&](int limit, double amount) {
    drawsOnNothing |= amount > 0 && model.limits()[limit] == 0;
  });
  return drawsOnNothing || flow.quantity * problem_.unitMassOf(flow.demand) <= kDustMass;
}

void Basis::appendFlows(std::span<Flow> flows, Plan& plan) const {
  const auto byQuantity = [](const Flow& one, const Flow& other) { return one.quantity < other.quantity; };
  std::swap(flows[0], *std::max_element(flows.begin(), flows.end(), byQuantity));
  double rest = problem_.model.demands()[flows[0].demand];
  for (const Flow& flow : flows.subspan(1)) {
    if (isNegligible(flow)) continue;
    plan.push_back(flow);
    rest -= flow.quantity;
  }
  plan.push_back({flows[0].demand, flows[0].route, rest});
}

std::vector<double> Basis::prices(const CostOf& costOf) const {
  const size_t rows = columns_.size();
  std::vector<double> savings(rows);
  for (size_t position = 0; position < rows; ++position) {
    const auto& split = columns_[position];
    if (split) savings[position] = costOf({split->demand, vertex_.keys[split->demand]}) - costOf(*split);
  }

  // The second sweep solves for what the first one left, so that small prices beside huge ones are right too.
  std::vector<double> prices(rows + 1);
  for (int sweep = 0; sweep < 2; ++sweep) {
    std::vector<double> rest = savings;
    for (size_t position = 0; position < rows; ++position) {
      if (!columns_[position]) continue;
      forEachEntry(*columns_[position],
                   [&](int row, double amount) { rest[position] -= prices[row] * amount; });
    }
    inverse_.solveTransposed(rest.data());
    for (size_t row = 0; row < rows; ++row) prices[row] += columns_[row] ? rest[row] : 0;
  }
  const double dust = kDustPrice * *std::max_element(prices.begin(), prices.end());
  for (double& price : prices) price = price > dust ? price : 0;
  return prices;
}

}  // namespace flowplan::fast
