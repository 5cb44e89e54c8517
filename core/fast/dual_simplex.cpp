#include "core/fast/dual_simplex.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace flowplan::fast {
namespace {

constexpr int kPivotsBetweenClockReads = 64;

// Far more than a run needs. A new screening starts from exact sums, which ends any stalling.
int mostPivots(int rows) { return 1000 + 40 * rows; }

}  // namespace

bool DualSimplex::solve(const Sample& sample, const Screening& screening, Vertex& vertex, Monitor& monitor) {
  load(sample, screening, vertex);
  std::optional<Leaving> leaving;
  for (int pivots = 0; (leaving = chooseLeaving(vertex.prices)); ++pivots) {
    if (pivots == mostPivots(problem_.scaling.rows())) break;
    if (pivots % kPivotsBetweenClockReads == 0 && monitor.shouldStop()) break;
    if (!pivot(*leaving, vertex.prices, screening.valueScale)) break;
  }
  store(vertex);
  return !leaving;
}

void DualSimplex::load(const Sample& sample, const Screening& screening, const Vertex& vertex) {
  shortlist_.fill(problem_, sample, vertex.keys, screening.options);
  totals_.assign(shortlist_.groups.size(), {});

  std::vector<BasisColumn> columns;
  for (const int row : vertex.slackRows) columns.push_back(BasisColumn::slack(row));
  for (const Option& split : vertex.splits) {
    const auto at = std::lower_bound(screening.options.begin(), screening.options.end(), split);
    columns.push_back(
        BasisColumn::split(static_cast<int>(shortlist_.groups.size() + (at - screening.options.begin()))));
  }
  const int rows = problem_.scaling.rows();
  std::vector<double> room(rows + 1);
  rowTolerances_.resize(rows);
  for (int row = 0; row < rows; ++row) {
    room[row] = problem_.easedLimit(row) - screening.keyUse[row];
    rowTolerances_[row] = problem_.rowTolerance(std::abs(problem_.limits[row]));
  }
  basis_.start(columns, std::move(room));
}

void DualSimplex::store(Vertex& vertex) const {
  for (size_t group = 0; group < shortlist_.groups.size(); ++group) {
    vertex.keys[shortlist_.groups[group].demand] = shortlist_.candidates[group].route;
  }
  vertex.splits.clear();
  vertex.slackRows.clear();
  for (const BasisColumn column : basis_.columns()) {
    if (column.isSlack()) {
      vertex.slackRows.push_back(column.row());
    } else {
      vertex.splits.push_back(shortlist_.optionOf(column.candidate()));
    }
  }
  std::sort(vertex.splits.begin(), vertex.splits.end());
  for (double& price : vertex.prices) price = std::max(price, 0.0);
}

Plan DualSimplex::splitMasses() const {
  Plan masses;
  for (size_t position = 0; position < basis_.columns().size(); ++position) {
    if (basis_.columns()[position].isSlack()) continue;
    const auto [demand, route] = shortlist_.optionOf(basis_.columns()[position].candidate());
    masses.push_back({demand, route, basis_.values()[position]});
  }
  return masses;
}

// Steepest edge: the largest infeasibility² / weight. A key's weight is estimated as the sum of its splits'.
std::optional<DualSimplex::Leaving> DualSimplex::chooseLeaving(std::span<const double> prices) {
  const std::span<const BasisColumn> columns = basis_.columns();
  const std::span<const double> values = basis_.values();
  const std::span<const double> weights = basis_.weights();
  std::optional<Leaving> best;
  double bestScore = 0;
  const auto consider = [&](Leaving leaving, double infeasibility, double weight) {
    if (infeasibility * std::abs(infeasibility) <= bestScore * weight || infeasibility <= leaving.tolerance)
      return;
    bestScore = infeasibility * infeasibility / weight;
    best = leaving;
  };

  for (int position = 0; position < static_cast<int>(columns.size()); ++position) {
    const double value = values[position];
    if (columns[position].isSlack()) {
      const int row = columns[position].row();
      const double tolerance = rowTolerances_[row];
      const bool mayRise = prices[row] < box_.high(row);
      const bool mayFall = prices[row] > box_.low(row);
      if (std::abs(value) > tolerance) {
        if (value < 0 ? mayRise : mayFall)
          consider({position, false, tolerance}, std::abs(value), weights[position]);
      } else if (mayRise && mayFall) {
        // A row that happens to be full keeps the price it started with, and that is no vertex.
        consider({position, false, tolerance}, 2 * tolerance, weights[position]);
      }
      continue;
    }
    const int index = shortlist_.candidates[columns[position].candidate()].group;
    const Group& group = shortlist_.groups[index];
    SplitTotal& total = totals_[index];
    total = {total.value + value, total.weight + weights[position], total.count + 1};
    consider({position, false, problem_.flowTolerance(group.mass)}, -value, weights[position]);
    if (total.count < group.splits) continue;
    consider({position, true, problem_.flowTolerance(group.mass)}, total.value - group.mass, total.weight);
    total = {};
  }
  return best;
}

bool DualSimplex::pivot(const Leaving& leaving, std::span<double> prices, double valueScale) {
  if (leaving.isKey) basis_.demoteKey(leaving.position);
  const double value = basis_.values()[leaving.position];
  const std::span<const double> direction = basis_.release(leaving.position);
  const double sign = value < -leaving.tolerance / 2 ? 1 : -1;
  const std::optional<Step> step =
      ratioTest_.run({prices, direction, sign, std::abs(value) - leaving.tolerance / 2}, valueScale);
  if (!step) return false;

  // A basic slack's price must stay exactly where it is, and rounding in the direction would move it.
  const double length = sign * step->length;
  for (int row = 0; row < problem_.scaling.rows(); ++row) {
    prices[row] += basis_.isBasic(BasisColumn::slack(row)) ? 0 : length * direction[row];
  }
  if (step->entering.isSlack()) {
    const int row = step->entering.row();
    prices[row] = sign * direction[row] > 0 ? box_.high(row) : box_.low(row);
  }
  basis_.enter(step->entering);
  return true;
}

}  // namespace flowplan::fast
