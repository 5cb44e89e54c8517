#include "core/fast/basis.h"

#include <algorithm>
#include <cmath>

#include "core/lp/sparse_lu.h"

namespace flowplan::fast {
namespace {

// What rounding leaves of a flow that should be 0, in grains.
constexpr double kDustGrains = 20;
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
  positions_.assign(positions.begin(), positions.end());
  for (size_t at = 0; at < vertex.splits.size(); ++at) {
    if (positions[at] != SparseLu::kDependent) columns_[positions[at]] = vertex.splits[at];
  }
}

void Basis::charge(const Flow& flow, std::vector<Sum>& used) const {
  problem_.model.forEachUse(flow.demand, flow.route, [&](int limit, double amount) {
    used[problem_.scaling.rowOf(limit)] += flow.quantity * amount;
  });
}

std::vector<double> Basis::valuesBeside(const std::vector<Sum>& used) const {
  const Scaling& scaling = problem_.scaling;
  std::vector<double> values(scaling.rows());
  for (int row = 0; row < scaling.rows(); ++row) {
    values[row] = (problem_.model.limits()[scaling.limitOf(row)] - used[row].value()) * scaling.rowUnits(row);
  }
  inverse_.solve(values.data());
  return values;
}

std::vector<double> Basis::values() const {
  std::vector<Sum> used(problem_.scaling.rows() + 1);
  for (int demand = 0; demand < problem_.model.demandCount(); ++demand) {
    if (problem_.model.demands()[demand] > 0) charge(keyFlow(demand), used);
  }
  return valuesBeside(used);
}

// A key's quantity is a difference, and a tiny one is mostly rounding. So each further sweep solves for the
// room that the flows so far leave, which a tiny limit measures finely.
Plan Basis::splitFlows(const std::vector<Sum>& unsplitUse) const {
  constexpr int kSweeps = 3;
  struct Place {
    int position;
    size_t split;
    size_t key;
  };
  std::vector<Place> places;
  Plan flows;
  for (size_t at = 0, key = 0; at < vertex_.splits.size(); ++at) {
    const auto [demand, route] = vertex_.splits[at];
    if (flows.empty() || flows.back().demand != demand) {
      key = flows.size();
      flows.push_back(keyFlow(demand));
    }
    if (positions_[at] != SparseLu::kDependent) places.push_back({positions_[at], flows.size(), key});
    flows.push_back({demand, route, 0});
  }
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    std::vector<Sum> used = unsplitUse;
    for (const Flow& flow : flows) charge(flow, used);
    const std::vector<double> masses = valuesBeside(used);
    for (const auto [position, split, key] : places) {
      const double moved = masses[position] / problem_.unitMassOf(flows[split].demand);
      flows[split].quantity += moved;
      flows[key].quantity -= moved;
    }
  }
  return flows;
}

Plan Basis::plan() const {
  const Model& model = problem_.model;
  Plan plan;
  plan.reserve(model.demandCount() + vertex_.splits.size());
  std::vector<Sum> used(problem_.scaling.rows() + 1);
  auto split = vertex_.splits.begin();
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    const auto first = split;
    while (split != vertex_.splits.end() && split->demand == demand) ++split;
    if (split == first && model.demands()[demand] > 0) charge(plan.emplace_back(keyFlow(demand)), used);
  }
  Plan flows = splitFlows(used);
  for (auto first = flows.begin(); first != flows.end();) {
    const auto end =
        std::find_if(first, flows.end(), [&](Flow flow) { return flow.demand != first->demand; });
    appendFlows({&*first, static_cast<size_t>(end - first)}, plan);
    first = end;
  }
  return plan;
}

bool Basis::isNegligible(const Flow& flow) const {
  const Model& model = problem_.model;
  bool drawsOnNothing = false;
  model.forEachUse(flow.demand, flow.route, [&](int limit, double amount) {
    drawsOnNothing |= amount > 0 && model.limits()[limit] == 0;
  });
  return drawsOnNothing || flow.quantity * problem_.unitMassOf(flow.demand) <= kDustGrains * problem_.grain;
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
