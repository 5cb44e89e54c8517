#include "core/lp/master_simplex.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace flowplan::lp {
namespace {

// Weights, and slacks as shares of their limits, within this of 0 are 0.
constexpr double kZero = 1e-12;
// An artificial variable this small is rounding in the data. It is more than a conflict needs as its margin.
constexpr double kArtificialTolerance = 5e-11;
constexpr double kFirstPhaseTolerance = 1e-13;
constexpr double kLeastMasterPivot = 1e-10;
// What rounding puts into a sum, as a share of its terms: with a fresh inverse, and with a worn one.
constexpr double kFreshRoundoff = 2e-15;
constexpr double kWornRoundoff = 1e-13;
// A correction of more than this share shows that the inverse is worn out.
constexpr double kWornOut = 1e-8;
constexpr int kLeastPivotsBetweenInversions = 100;
constexpr int kPivotsBetweenStopChecks = 16;

double sumOfSizes(const double* numbers, int count) {
  return std::accumulate(numbers, numbers + count, 0.0,
                         [](double sum, double number) { return sum + std::abs(number); });
}

}  // namespace

MasterSimplex::MasterSimplex(std::vector<MasterRow> rows)
    : rows_(std::move(rows)),
      size_(static_cast<int>(rows_.size()) + 1),
      stride_(paddedSize(size_)),
      variables_(size_),
      entries_(static_cast<size_t>(size_) * stride_),
      rightSide_(stride_),
      basis_(size_),
      inverse_(size_),
      values_(stride_),
      duals_(stride_),
      solved_(stride_),
      residual_(stride_) {
  // The artificial variable's column is that of a plan which uses nothing, and has room above each minimum.
  double* artificial = &entries_[static_cast<size_t>(artificialId()) * stride_];
  for (size_t row = 0; row < rows_.size(); ++row)
    artificial[row] = -std::abs(rows_[row].limit) / rows_[row].scale;
  for (size_t at = 0; at < entries_.size(); at += stride_ + 1) entries_[at] = 1;
  rightSide_[size_ - 1] = 1;
  std::iota(basis_.begin(), basis_.end(), 0);
  invert();
}

void MasterSimplex::addColumn(std::span<const double> use, MasterCost cost) {
  variables_.push_back({cost});
  entries_.resize(entries_.size() + stride_);
  double* entry = &entries_[entries_.size() - stride_];
  for (size_t row = 0; row < rows_.size(); ++row) *entry++ = entryOf(use[row], row, cost.isRay);
  *entry = cost.isRay ? 0 : 1;
}

// The new slacks join the basis, so the mix and the prices stay as they are.
void MasterSimplex::addRows(std::span<const MasterRow> rows, const std::function<double(int, int)>& use) {
  const int kept = size_ - 1;
  const int added = static_cast<int>(rows.size());
  std::vector<MasterRow> all = rows_;
  all.insert(all.end(), rows.begin(), rows.end());
  MasterSimplex wider(std::move(all));
  std::vector<double> uses(kept + added);
  for (int column = 0; column < columnCount(); ++column) {
    for (int row = kept; row < kept + added; ++row) uses[row] = use(column, row);
    wider.addColumn(uses, variables_[size_ + column].cost);
    std::copy_n(entriesOf(size_ + column), kept, wider.entries_.end() - wider.stride_);
  }
  std::copy_n(rightSide_.begin(), kept, wider.rightSide_.begin());
  for (Variable& variable : wider.variables_) variable.position = -1;
  for (int at = 0; at < size_; ++at) wider.basis_[at] = basis_[at] + (basis_[at] < kept ? 0 : added);
  std::iota(wider.basis_.begin() + size_, wider.basis_.end(), kept);
  wider.isFeasible_ = isFeasible_;
  wider.pivots_ = pivots_;
  wider.invert();
  wider.refresh();
  *this = std::move(wider);
}

void MasterSimplex::removeColumn(int column) {
  const int id = size_ + column;
  if (column + 1 < columnCount()) {
    variables_[id] = variables_.back();
    if (variables_[id].position >= 0) basis_[variables_[id].position] = id;
    std::copy_n(entries_.end() - stride_, stride_, &entries_[static_cast<size_t>(id) * stride_]);
  }
  variables_.pop_back();
  entries_.resize(entries_.size() - stride_);
}

void MasterSimplex::setCost(int column, MasterCost cost) {
  variables_[size_ + column].cost = cost;
  isFresh_ = false;
}

bool MasterSimplex::optimize(Monitor& monitor) {
  const int patience = 100 + 10 * size_;
  int degenerateStepsLeft = 4 * size_;
  if (!isFresh_) refresh();
  for (int step = 1; step < 100 * patience; ++step) {
    if (step % kPivotsBetweenStopChecks == 0 && monitor.shouldStop()) break;
    if (primalStep(step > patience)) continue;
    if (!isFresh_) {
      refresh();
      continue;
    }
    if (leaveFirstPhase() || (step < 10 * patience && removeNegativeValue())) continue;
    if (--degenerateStepsLeft < 0 || !lowerPrices()) return true;
  }
  refresh();
  return false;
}

double MasterSimplex::valueOf(int id) const {
  const int position = variables_[id].position;
  return position >= 0 && values_[position] > kZero ? values_[position] / totalWeight_ : 0;
}

double MasterSimplex::costOf(int id) const {
  if (!isFeasible_) return id == artificialId() ? 1 : 0;
  return id < size_ ? 0 : variables_[id].cost.value - (variables_[id].cost.isRay ? 0 : costShift_);
}

double MasterSimplex::reducedCostOf(int id) const {
  return costOf(id) - (id < artificialId() ? duals_[id] : paddedDot(duals_.data(), entriesOf(id), stride_));
}

double MasterSimplex::objective() const {
  double sum = 0;
  for (const int id : basis_) sum += valueOf(id) * variables_[id].cost.value;
  return sum;
}

double MasterSimplex::price(int row) const {
  return variables_[row].position < 0 && duals_[row] < 0 ? -duals_[row] / rows_[row].scale : 0;
}

double MasterSimplex::threshold() const {
  double sum = duals_[size_ - 1] + costShift_;
  for (int row = 0; row + 1 < size_; ++row) sum += price(row) * rows_[row].limit;
  return sum;
}

double MasterSimplex::reducedCost(std::span<const double> use, MasterCost cost) const {
  double sum = isFeasible_ ? cost.value : 0;
  if (!cost.isRay) sum = (isFeasible_ ? cost.value - costShift_ : 0) - duals_[size_ - 1];
  for (size_t row = 0; row < rows_.size(); ++row) sum -= duals_[row] * entryOf(use[row], row, cost.isRay);
  return sum;
}

// The margin is twice the simplex's own, so that a column which it already has can never enter again.
bool MasterSimplex::isImprovement(double reducedCost, double cost) const {
  return reducedCost < -2 * (tolerance_ + (isFeasible_ ? kFreshRoundoff * std::abs(cost - costShift_) : 0));
}

template <class Visit>
void MasterSimplex::forEachNonbasic(Visit visit) const {
  const int count = static_cast<int>(variables_.size());
  for (int id = 0; id < count; ++id) {
    if (variables_[id].position < 0 && id != artificialId()) visit(id);
  }
}

// Dantzig's rule. When that stalls, the choice moves on with every pivot, which breaks any cycle.
bool MasterSimplex::primalStep(bool isStalling) {
  int entering = -1;
  double best = -tolerance_;
  int seen = 0;
  forEachNonbasic([&](int id) {
    const double reduced = reducedCostOf(id);
    if (reduced >= best || reduced >= -kFreshRoundoff * std::abs(costOf(id))) return;
    if (!isStalling) best = reduced;
    if (!isStalling || random_() % ++seen == 0) entering = id;
  });
  if (entering < 0) return false;
  inverse_.solve(entriesOf(entering), solved_);
  const int position = leavingPosition(entering);
  if (position < 0) return false;
  values_[position] = std::max(values_[position], 0.0);
  pivot(entering, position);
  return true;
}

// Harris's ratio test: the largest pivot among the variables that reach 0 at nearly the same step.
int MasterSimplex::leavingPosition(int entering) {
  for (;;) {
    double longest = kInfinity;
    for (int at = 0; at < size_; ++at) {
      const double room = std::max(values_[at], 0.0) + kZero / 4;
      if (solved_[at] > kLeastMasterPivot && room < longest * solved_[at]) longest = room / solved_[at];
    }
    int best = -1;
    double largest = kLeastMasterPivot;
    for (int at = 0; at < size_; ++at) {
      if (solved_[at] > largest && values_[at] <= longest * solved_[at]) {
        best = at;
        largest = solved_[at];
      }
    }
    if (best < 0 || isSoundPivot(largest, best, entering)) return best;
    solved_[best] = 0;
  }
}

bool MasterSimplex::isSoundPivot(double entry, int position, int entering) const {
  constexpr double kSurelySound = 1e-3;
  return std::abs(entry) > kSurelySound || std::abs(entry) > kWornRoundoff *
                                                                 sumOfSizes(inverse_.row(position), size_) *
                                                                 sumOfSizes(entriesOf(entering), size_);
}

// By a step of the dual simplex. If there is none, no mix fits the limits, by a trace, and they grow by it.
bool MasterSimplex::removeNegativeValue() {
  for (int at = 0; at < size_; ++at) {
    if (values_[at] >= -kZero) continue;
    if (dualStep(at)) return true;
    const double* entries = inverse_.row(at);
    double growth = 0;
    for (size_t row = 0; row < rows_.size(); ++row) growth += rows_[row].limit != 0 ? entries[row] : 0;
    const double overrun = -values_[at] / growth;
    if (overrun <= 0 || overrun > kArtificialTolerance) continue;
    for (size_t row = 0; row < rows_.size(); ++row) rightSide_[row] += rows_[row].limit != 0 ? overrun : 0;
    refresh();
    return true;
  }
  return false;
}

// A basic variable at 0 that would turn negative if the limits grew stands for a price that is too high.
bool MasterSimplex::lowerPrices() {
  for (int at = 0; at < size_; ++at) {
    if (std::abs(values_[at]) > kZero) continue;
    const double* entries = inverse_.row(at);
    const double growth = std::accumulate(entries, entries + size_ - 1, 0.0);
    if (growth < -kLeastMasterPivot * (1 + sumOfSizes(entries, size_)) && dualStep(at)) return true;
  }
  return false;
}

bool MasterSimplex::dualStep(int position) {
  const int entering = dualEntering(position);
  if (entering < 0) return false;
  inverse_.solve(entriesOf(entering), solved_);
  pivot(entering, position);
  return true;
}

int MasterSimplex::dualEntering(int position) const {
  const double* row = inverse_.row(position);
  const auto forEachCandidate = [&](auto visit) {
    forEachNonbasic([&](int id) {
      const double entry = -paddedDot(row, entriesOf(id), stride_);
      if (entry > kLeastMasterPivot && isSoundPivot(entry, position, id)) visit(id, entry, reducedCostOf(id));
    });
  };
  double longest = kInfinity;
  forEachCandidate([&](int, double entry, double reduced) {
    longest = std::min(longest, (std::max(reduced, 0.0) + tolerance_ / 2) / entry);
  });
  int best = -1;
  double largest = 0;
  forEachCandidate([&](int id, double entry, double reduced) {
    if (entry > largest && reduced / entry <= longest) {
      best = id;
      largest = entry;
    }
  });
  return best;
}

// What is left of the artificial variable goes into the limits, and a slack takes its place in the basis.
bool MasterSimplex::leaveFirstPhase() {
  const int position = variables_[artificialId()].position;
  if (isFeasible_ || artificial() > kArtificialTolerance) return false;
  if (position >= 0) {
    const double* row = inverse_.row(position);
    const auto slack = static_cast<int>(
        std::max_element(row, row + size_ - 1,
                         [](double one, double other) { return std::abs(one) < std::abs(other); }) -
        row);
    paddedAdd(rightSide_.data(), -std::max(values_[position], 0.0), entriesOf(artificialId()), stride_);
    rightSide_[size_ - 1] = 1;
    inverse_.solve(entriesOf(slack), solved_);
    pivot(slack, position);
  }
  isFeasible_ = true;
  refresh();
  return true;
}

void MasterSimplex::pivot(int entering, int position) {
  const double reduced = reducedCostOf(entering);
  const double step = values_[position] / solved_[position];
  paddedAdd(values_.data(), -step, solved_.data(), stride_);
  values_[position] = step;
  inverse_.replace(position, solved_);
  paddedAdd(duals_.data(), reduced, inverse_.row(position), stride_);
  tolerance_ += kWornRoundoff * std::abs(reduced) * sumOfSizes(inverse_.row(position), size_);

  variables_[basis_[position]].position = -1;
  variables_[entering].position = position;
  basis_[position] = entering;
  isFresh_ = false;
  ++pivots_;
  ++pivotsSinceInversion_;
}

// Gauss–Jordan elimination with row pivoting. If rounding has made the basis singular, the first phase starts
// again, with all the columns.
void MasterSimplex::invert() {
  pivotsSinceInversion_ = 0;
  inverse_.reset();
  std::vector<int> placed(size_, -1);
  for (const int id : basis_) {
    if (id < artificialId()) placed[id] = id;
  }
  for (const int id : basis_) {
    if (id < artificialId()) continue;
    inverse_.solve(entriesOf(id), solved_);
    int best = -1;
    for (int at = 0; at < size_; ++at) {
      if (placed[at] < 0 && (best < 0 || std::abs(solved_[at]) > std::abs(solved_[best]))) best = at;
    }
    if (std::abs(solved_[best]) < kFreshRoundoff) return restart();
    inverse_.replace(best, solved_);
    placed[best] = id;
  }
  basis_ = std::move(placed);
  for (int at = 0; at < size_; ++at) variables_[basis_[at]].position = at;
}

void MasterSimplex::restart() {
  for (const int id : basis_) variables_[id].position = -1;
  std::iota(basis_.begin(), basis_.end(), 0);
  isFeasible_ = false;
  invert();
}

void MasterSimplex::refresh() {
  const bool isAccurate = refreshValues() && refreshDuals();
  if (!isAccurate || pivotsSinceInversion_ > kLeastPivotsBetweenInversions + 4 * size_) {
    invert();
    refreshValues();
    refreshDuals();
  }
  tolerance_ = isFeasible_ ? 0 : kFirstPhaseTolerance;
  for (const int id : basis_) tolerance_ += isFeasible_ ? valueOf(id) * variables_[id].cost.tolerance : 0;
  for (size_t row = 0; row < rows_.size(); ++row) {
    if (rows_[row].limit != 0) tolerance_ += kFreshRoundoff * std::abs(duals_[row]);
  }
  isFresh_ = true;
}

// Each of these two solves with the inverse, and corrects once by the residual. False if that changed much.
bool MasterSimplex::refreshValues() {
  inverse_.solve(rightSide_.data(), values_);
  residual_ = rightSide_;
  for (int at = 0; at < size_; ++at)
    paddedAdd(residual_.data(), -values_[at], entriesOf(basis_[at]), stride_);
  inverse_.solve(residual_.data(), solved_);
  paddedAdd(values_.data(), 1, solved_.data(), stride_);
  totalWeight_ = 0;
  for (int at = 0; at < size_; ++at)
    totalWeight_ += basis_[at] >= artificialId() && !variables_[basis_[at]].cost.isRay && values_[at] > kZero
                        ? values_[at]
                        : 0;
  return sumOfSizes(solved_.data(), size_) <= kWornOut;
}

bool MasterSimplex::refreshDuals() {
  costShift_ = isFeasible_ ? objective() : 0;
  std::fill(duals_.begin(), duals_.end(), 0.0);
  for (int at = 0; at < size_; ++at) residual_[at] = costOf(basis_[at]);
  inverse_.addRows(residual_, duals_);
  for (int at = 0; at < size_; ++at) residual_[at] = reducedCostOf(basis_[at]);
  inverse_.addRows(residual_, duals_);
  return sumOfSizes(residual_.data(), size_) <= kWornOut * sumOfSizes(duals_.data(), size_);
}

}  // namespace flowplan::lp
