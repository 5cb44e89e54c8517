#include "core/lp/basis.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/model/instance.h"

namespace flowplan::lp {
namespace {

// Each sweep of refinement gains up to 16 digits.
constexpr int kMostSweeps = 6;
constexpr double kConverged = 1e-20;  // a correction of this share leaves nothing for the next
// Below this share of the largest of its kind, a refined number cannot be told from 0.
constexpr double kRefinedNoise = 1e-27;
// A value is real all the same if it is more than this share of a row that it is in.
constexpr double kRowNoise = 1e-15;
// A reduced cost in doubles has the right sign, and a few digits, above this share of its terms.
constexpr double kPlainPrecision = 1e-9;
// The pivot comes out of both a row and a column of B⁻¹. If they differ by this share, B⁻¹ has drifted.
constexpr double kPivotDrift = 1e-7;

double entryAt(std::span<const Entry> entries, int index) {
  const auto found =
      std::find_if(entries.begin(), entries.end(), [=](const Entry& entry) { return entry.index == index; });
  return found != entries.end() ? found->value : 0;
}

// Adds the corrections, and gives whether another sweep could change anything.
bool correct(std::span<const Entry> corrections, std::vector<DoubleDouble>& numbers) {
  bool isMoving = false;
  for (const auto [index, change] : corrections) {
    numbers[index] += change;
    numbers[index] = numbers[index].normalised();
    isMoving |= std::abs(change) > kConverged * std::abs(numbers[index].high);
  }
  return isMoving;
}

double largestOf(const std::vector<DoubleDouble>& numbers) {
  double largest = 0;
  for (const DoubleDouble& number : numbers) largest = std::max(largest, std::abs(number.high));
  return largest;
}

}  // namespace

Basis::Basis(LinearProgram& program, std::span<const int> variables, SparseLu& lu)
    : program_(program),
      lu_(lu),
      positions_(program.variableCount(), kNotBasic),
      isBarred_(program.variableCount()),
      values_(rows()),
      reducedCosts_(program.variableCount()),
      dense_(program.variableCount()) {
  std::fill_n(isBarred_.begin(), rows(), 1);
  factorise(variables);
  refresh();
}

// If they are the variables of the basis and still independent, each keeps its position.
void Basis::factorise(std::span<const int> variables) {
  lu_.start(rows());
  for (const int variable : variables) lu_.addColumn(program_.column(variable));
  const std::span<const int> rowOf = lu_.factorise();
  factors_.load(lu_, rowOf, rows());
  work_ += 20L * rows();
  std::vector<int> moved(rows());
  if (!variables_.empty() && static_cast<int>(lu_.pivots().size()) == rows()) {
    for (int position = 0; position < rows(); ++position) moved[rowOf[position]] = position;
    factors_.renumber(moved);
    return;
  }
  for (int row = 0; row < rows(); ++row) moved[row] = row;
  for (size_t at = 0; at < variables.size(); ++at) {
    if (rowOf[at] != SparseLu::kDependent) moved[rowOf[at]] = variables[at];
  }
  const bool wasSingular = !variables_.empty();
  variables_ = std::move(moved);
  std::fill(positions_.begin(), positions_.end(), kNotBasic);
  for (int position = 0; position < rows(); ++position) positions_[variables_[position]] = position;
  if (wasSingular) refresh();
}

void Basis::refresh() {
  refreshValues();
  refreshCosts();
}

double Basis::noiseInValue(int variable, double largest) const {
  double noise = kRefinedNoise * largest;
  for (const auto [row, entry] : program_.column(variable)) {
    noise = std::min(noise, kRowNoise * program_.rows[row].size / std::abs(entry));
  }
  return noise;
}

void Basis::refreshValues() {
  exactValues_.assign(rows(), {});
  std::vector<DoubleDouble> residuals(rows());
  SparseVector corrections;
  for (int sweep = 0; sweep < kMostSweeps; ++sweep) {
    for (int row = 0; row < rows(); ++row) residuals[row] = program_.rows[row].rightSide;
    for (int position = 0; position < rows() && sweep > 0; ++position) {
      const DoubleDouble& value = exactValues_[position];
      if (value.high == 0) continue;
      for (const auto [row, entry] : program_.column(variables_[position]))
        residuals[row].addProduct(value, -entry);
    }
    candidates_.clear();
    for (int row = 0; row < rows(); ++row) {
      if (residuals[row].value() != 0) candidates_.push_back({row, residuals[row].value()});
    }
    factors_.solve(candidates_, corrections, Factors::Purpose::kPlain, 0);
    const bool isMoving = correct(corrections, exactValues_);
    const double largest = largestOf(exactValues_);
    const auto isNoise = [&](const Entry& change) {
      return std::abs(change.value) <= kRefinedNoise * largest &&
             std::abs(change.value) <= noiseInValue(variables_[change.index], largest);
    };
    if (!isMoving || std::all_of(corrections.begin(), corrections.end(), isNoise)) break;
  }
  const double largest = largestOf(exactValues_);
  for (int position = 0; position < rows(); ++position) {
    const double size = std::abs(exactValues_[position].high);
    if (size <= kRefinedNoise * largest && size <= noiseInValue(variables_[position], largest))
      exactValues_[position] = {};
    values_[position] = exactValues_[position].high;
  }
}

void Basis::refreshCosts() {
  exactDuals_.assign(rows(), {});
  const auto exactReducedCost = [&](int variable) {
    DoubleDouble cost{program_.costs[variable]};
    for (const auto [row, entry] : program_.column(variable)) {
      if (exactDuals_[row].high != 0) cost.addProduct(exactDuals_[row], -entry);
    }
    return cost.value();
  };
  SparseVector corrections;
  double noise = 0;
  for (int sweep = 0; sweep < kMostSweeps; ++sweep) {
    candidates_.clear();
    for (int position = 0; position < rows(); ++position) {
      const double residual = exactReducedCost(variables_[position]);
      if (residual != 0) candidates_.push_back({position, residual});
    }
    factors_.solveTransposed(candidates_, corrections, 0);
    correct(corrections, exactDuals_);
    noise = kRefinedNoise * largestOf(exactDuals_);
    const auto isNoise = [=](const Entry& change) { return std::abs(change.value) <= noise; };
    if (std::all_of(corrections.begin(), corrections.end(), isNoise)) break;
  }
  for (DoubleDouble& dual : exactDuals_) dual = std::abs(dual.high) <= 1e-2 * noise ? DoubleDouble{} : dual;
  for (int variable = 0; variable < program_.variableCount(); ++variable) {
    double& cost = reducedCosts_[variable] = 0;
    if (positions_[variable] != kNotBasic) continue;
    cost = program_.costs[variable];
    double size = std::abs(cost);
    for (const auto [row, entry] : program_.column(variable)) {
      cost -= exactDuals_[row].high * entry;
      size += std::abs(exactDuals_[row].high * entry);
    }
    if (std::abs(cost) <= kPlainPrecision * size) cost = exactReducedCost(variable);
    if (std::abs(cost) <= noise) cost = 0;
  }
}

const SparseVector& Basis::solveColumn(int variable) {
  factors_.solve(program_.column(variable), column_, Factors::Purpose::kEntering);
  work_ += static_cast<long>(column_.size());
  return column_;
}

const SparseVector& Basis::solveRow(int position) {
  factors_.rowOfInverse(position, rowOfInverse_);
  multiplyRows();
  return row_;
}

const SparseVector& Basis::solveRows(std::span<const Entry> byPosition) {
  factors_.solveTransposed(byPosition, rowOfInverse_);
  multiplyRows();
  return row_;
}

// Row by row if few rows take part, and else column by column.
void Basis::multiplyRows() {
  if (!std::exchange(hasRows_, true)) {
    std::vector<int> lengths(rows());
    for (const Entry& entry : program_.entries) ++lengths[entry.index];
    byRow_.reset(lengths);
    for (int variable = 0; variable < program_.variableCount(); ++variable) {
      for (const auto [row, entry] : program_.column(variable)) byRow_.add(row, {variable, entry});
    }
  }
  size_t touched = 0;
  for (const Entry& entry : rowOfInverse_) touched += byRow_[entry.index].size();
  work_ += static_cast<long>(touched);
  double* const dense = dense_.data();
  row_.clear();
  if (4 * touched > program_.entries.size()) {
    for (const auto [row, value] : rowOfInverse_) dense[row] = value;
    for (int variable = 0; variable < program_.variableCount(); ++variable) {
      if (positions_[variable] != kNotBasic) continue;
      double sum = 0;
#pragma GCC unroll 1
      for (const auto [row, entry] : program_.column(variable)) sum += dense[row] * entry;
      if (std::abs(sum) > Factors::kNegligible) row_.push_back({variable, sum});
    }
    for (const Entry& entry : rowOfInverse_) dense[entry.index] = 0;
    return;
  }
  for (const auto [row, value] : rowOfInverse_) {
    for (const auto [variable, entry] : byRow_[row]) dense[variable] += value * entry;
  }
  for (const Entry& used : rowOfInverse_) {
    for (const Entry& entry : byRow_[used.index]) {
      const double sum = std::exchange(dense[entry.index], 0);
      if (std::abs(sum) > Factors::kNegligible && positions_[entry.index] == kNotBasic)
        row_.push_back({entry.index, sum});
    }
  }
}

std::optional<Basis::Ratio> Basis::firstValue(std::span<const Entry> rates, double sign, double slack,
                                              double least) {
  double longest = kInfinity;
  candidates_.clear();
  for (const auto [position, given] : rates) {
    const double rate = isBarred_[variables_[position]] != 0 ? std::abs(given) : sign * given;
    const double room = std::max(values_[position], 0.0);
    if (rate <= least || room > longest * rate) continue;
    longest = std::min(longest, (room + slack) / rate);
    candidates_.push_back({position, rate});
  }
  std::optional<Ratio> first;
  double firmest = 0;
  for (const auto [position, rate] : candidates_) {
    const double length = std::max(values_[position], 0.0) / rate;
    const double firmness = length <= longest ? rate * draw() : 0;
    if (firmness <= firmest) continue;
    firmest = firmness;
    first = {position, length};
  }
  return first;
}

std::optional<Basis::Ratio> Basis::firstCost(std::span<const Entry> rates, double sign, double slack,
                                             double least) {
  double longest = kInfinity;
  candidates_.clear();
  for (const auto [variable, given] : rates) {
    const double rate = sign * given;
    if (reducedCosts_[variable] > longest * rate || rate <= least || isBarred_[variable] != 0) continue;
    longest = std::min(longest, (std::max(reducedCosts_[variable], 0.0) + slack) / rate);
    candidates_.push_back({variable, rate});
  }
  std::optional<Ratio> first;
  double firmest = 0;
  for (const auto [variable, rate] : candidates_) {
    const double length = std::max(reducedCosts_[variable], 0.0) / rate;
    const double firmness = length <= longest ? rate * draw() : 0;
    if (firmness <= firmest) continue;
    firmest = firmness;
    first = {variable, length};
  }
  return first;
}

bool Basis::pivot(int entering, int position) {
  const double byColumn = entryAt(column_, position);
  const double byRow = entryAt(row_, entering);
  const double drift = std::abs(byColumn - byRow);
  if (!(drift < (factors_.updates() > 0 ? kPivotDrift : 0.1) * std::abs(byColumn))) {
    if (factors_.updates() > 0) factorise(variables_);
    return false;
  }
  const double step = values_[position] / byColumn;
  for (const auto [other, rate] : column_) values_[other] -= step * rate;
  values_[position] = step;
  const double dualStep = reducedCosts_[entering] / byRow;
  for (const auto [variable, rate] : row_) reducedCosts_[variable] -= dualStep * rate;
  reducedCosts_[entering] = 0;
  reducedCosts_[variables_[position]] = -dualStep;
  replace(entering, position);
  return true;
}

void Basis::exchange(int entering, int position) {
  solveColumn(entering);
  factors_.rowOfInverse(position, rowOfInverse_);
  replace(entering, position);
}

void Basis::replace(int entering, int position) {
  positions_[variables_[position]] = kNotBasic;
  positions_[variables_[position] = entering] = position;
  const double expected = entryAt(column_, position);
  const bool isSound = std::abs(factors_.replace(position) - expected) < kPivotDrift * std::abs(expected);
  if (!isSound || factors_.isWorn()) factorise(variables_);
}

}  // namespace flowplan::lp
