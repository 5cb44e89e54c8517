#include "core/tableau/grid.h"

#include <algorithm>
#include <limits>

namespace flowplan::tableau {
namespace {

constexpr double kQuantityRounding = 2 * std::numeric_limits<double>::epsilon();
// A cost may be a difference of larger numbers, such as 100.1 − 100.
constexpr double kCostRounding = 1e-13;

std::vector<double> quantitiesOf(const Problem& problem) {
  std::vector<double> quantities = problem.supplies;
  quantities.insert(quantities.end(), problem.demands.begin(), problem.demands.end());
  return quantities;
}

}  // namespace

Grid::Grid(const Problem& problem)
    : costUnit(problem.costs, kCostRounding),
      quantityUnit(quantitiesOf(problem), kQuantityRounding),
      plants(static_cast<int>(problem.supplies.size())),
      markets(static_cast<int>(problem.demands.size())),
      rows(plants),
      columns(markets) {
  Count supply = 0;
  Count demand = 0;
  for (const double each : problem.supplies) supply += totals.emplace_back(quantityUnit.countOf(each));
  for (const double each : problem.demands) demand += totals.emplace_back(quantityUnit.countOf(each));
  if (!quantityUnit.isExact()) dust = static_cast<Count>(kQuantityRounding * static_cast<double>(demand));

  if (supply > demand + dust) {
    totals.push_back(supply - demand);
    ++columns;
  } else if (demand > supply + dust) {
    totals.insert(totals.begin() + rows++, demand - supply);
  } else {
    *std::max_element(totals.begin(), totals.begin() + rows) += demand - supply;
  }

  costs.resize(static_cast<size_t>(rows) * columns);
  for (int plant = 0; plant < plants; ++plant) {
    for (int market = 0; market < markets; ++market) {
      costs[plant * columns + market] = costUnit.countOf(problem.costs[plant * markets + market]);
    }
  }
}

Amount Grid::costOf(std::span<const Basic> plan) const {
  Count closed = 0;
  double rest = 0;
  for (const auto [cell, quantity] : plan) {
    if (costs[cell] != kM) {
      rest += static_cast<double>(quantity) * static_cast<double>(costs[cell]);
    } else if (quantity > dust) {
      closed += quantity;
    }
  }
  return {quantityUnit.valueOf(closed), quantityUnit.valueOf(costUnit.valueOf(rest))};
}

}  // namespace flowplan::tableau
