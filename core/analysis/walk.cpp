#include "core/analysis/walk.h"

#include <algorithm>
#include <cmath>

#include "core/model/instance.h"

namespace flowplan::analysis {
namespace {

constexpr double kValueRoundoff = 1e-11;  // of the smallest row that a variable is in
constexpr double kCostRoundoff = 1e-11;   // of a typical cost, or of the variable's own

}  // namespace

Walk::Walk(lp::Basis& basis) : basis_(basis) {
  for (int position = 0; position < basis.rows(); ++position) {
    if (isZeroValue(position)) basis.values()[position] = 0;
  }
  for (int variable = basis.rows(); variable < basis.program().variableCount(); ++variable) {
    if (basis.isBarred(variable) || !isZeroCost(variable)) continue;
    basis.reducedCosts()[variable] = 0;
    hasTies_ |= basis.positionOf(variable) == lp::Basis::kNotBasic;
  }
  isDegenerate_ = std::find(basis.values().begin(), basis.values().end(), 0.0) != basis.values().end();
  values_ = {{basis.values().begin(), basis.values().end()}, {}, std::vector<char>(basis.rows())};
  costs_ = {{basis.reducedCosts().begin(), basis.reducedCosts().end()},
            {},
            std::vector<char>(basis.reducedCosts().size())};
}

bool Walk::isZeroValue(int position) const {
  const lp::LinearProgram& program = basis_.program();
  double size = kInfinity;
  for (const auto [row, entry] : program.column(basis_.variableAt(position)))
    size = std::min(size, program.rows[row].size / std::abs(entry));
  return basis_.values()[position] <= kValueRoundoff * size;
}

bool Walk::isZeroCost(int variable) const {
  const lp::LinearProgram& program = basis_.program();
  return basis_.reducedCosts()[variable] <=
         kCostRoundoff * program.typicalCost + 0x1p-50 * std::abs(program.costs[variable]);
}

void Walk::moveValues(std::span<const Entry> rates, double length) {
  for (const auto [position, rate] : rates) {
    values_.note(position);
    basis_.values()[position] -= length * rate;
  }
}

void Walk::moveCosts(std::span<const Entry> rates, double length) {
  for (const auto [variable, rate] : rates) {
    costs_.note(variable);
    basis_.reducedCosts()[variable] -= length * rate;
  }
}

bool Walk::pivot(int entering, int position) {
  for (const Entry& entry : basis_.solveColumn(entering)) values_.note(entry.index);
  for (const Entry& entry : basis_.solveRow(position)) costs_.note(entry.index);
  const int leaving = basis_.variableAt(position);
  costs_.note(leaving);
  if (!basis_.pivot(entering, position)) return false;
  pivots_.push_back({position, leaving});
  return true;
}

// A logical's column is a unit one, so its reduced cost moves against its row's dual value.
lp::SparseVector Walk::dualChanges() const {
  lp::SparseVector changes;
  for (const int variable : costs_.noted) {
    const double change = costs_.first[variable] - basis_.reducedCosts()[variable];
    if (variable < basis_.rows() && change != 0) changes.push_back({variable, change});
  }
  return changes;
}

void Walk::Journal::restore(std::span<double> numbers) {
  for (const int index : noted) {
    numbers[index] = first[index];
    isNoted[index] = 0;
  }
  noted.clear();
}

void Walk::goBack() {
  for (; !pivots_.empty(); pivots_.pop_back()) basis_.exchange(pivots_.back().left, pivots_.back().position);
  values_.restore(basis_.values());
  costs_.restore(basis_.reducedCosts());
}

}  // namespace flowplan::analysis
