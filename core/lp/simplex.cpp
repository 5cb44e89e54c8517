#include "core/lp/simplex.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace flowplan::lp {
namespace {

constexpr int kMostRuns = 60;
constexpr int kPivotsBetweenClockReads = 64;
// A run mends all but this share of the worst fault that it starts with.
constexpr double kRunPrecision = 1e-10;
// What a run may spoil on the other side, as a share of a typical number there. It shrinks from run to run.
constexpr double kFirstSlack = 1e-9;
constexpr double kSlackDecay = 1e-3;
constexpr double kPerturbationInSlacks = 100;
// Pivots below the first are passed over in early runs, unless there is no other.
constexpr double kSoundPivot = 1e-9;
constexpr double kLeastPivot = 1e-13;
constexpr double kLeastWeight = 1e-6;
// So many faults are compared to choose a pivot.
constexpr size_t kWindow = 256;
constexpr int kMostRefusals = 20;

// Indices that may be at fault. A look drops those that no longer are.
class Suspects {
 public:
  explicit Suspects(int count) : isListed_(count) {}

  void add(int index) {
    if (std::exchange(isListed_[index], 1) == 0) list_.push_back(index);
  }

  // The highest score among the next few, where only a fault scores above 0; -1 if there is none at all.
  template <class ScoreOf>
  int worst(ScoreOf scoreOf) {
    int best = -1;
    double highest = 0;
    for (size_t seen = 0; seen < std::min(kWindow, list_.size());) {
      if (next_ >= list_.size()) next_ = 0;
      const int index = list_[next_];
      const double score = scoreOf(index);
      if (score > 0) {
        ++seen;
        ++next_;
        best = score > highest ? index : best;
        highest = std::max(highest, score);
      } else {
        isListed_[index] = 0;
        list_[next_] = list_.back();
        list_.pop_back();
      }
    }
    return best;
  }

 private:
  std::vector<int> list_;
  std::vector<char> isListed_;
  size_t next_ = 0;
};

class Simplex {
 public:
  Simplex(Basis& basis, Monitor& monitor) : basis_(basis), monitor_(monitor), program_(basis.program()) {}

  bool run() {
    bool areDualsChosen = false;
    for (int runs = 0; runs < kMostRuns && !monitor_.shouldStop(); ++runs) {
      const long before = pivots_;
      if (const double fault = worstValue(); fault > 0) {
        perturbCosts();
        mendValues(fault);
      } else if (const double excess = worstCost(); excess > 0) {
        mendCosts(excess);
      } else if (std::exchange(areDualsChosen, true) || !chooseDuals()) {
        return true;
      }
      basis_.refresh();
      if (pivots_ == before && std::exchange(leastPivot_, kLeastPivot) == kLeastPivot) break;
      if (runs > 6) leastPivot_ = kLeastPivot;
    }
    return false;
  }

  bool isOptimal() {
    bool isRight = worstValue() == 0 && worstCost() == 0;
    if (isRight) checkGrowth([&] { isRight = false; });
    return isRight;
  }

 private:
  double faultAt(int position) const {
    const double value = basis_.values()[position];
    return basis_.isBarred(basis_.variableAt(position)) ? std::abs(value) : -value;
  }
  double worstValue() const {
    double worst = 0;
    for (int position = 0; position < basis_.rows(); ++position) worst = std::max(worst, faultAt(position));
    return worst;
  }
  double worstCost() const {
    double worst = 0;
    for (int variable = 0; variable < program_.variableCount(); ++variable) {
      if (!basis_.isBarred(variable)) worst = std::max(worst, -basis_.reducedCosts()[variable]);
    }
    return worst;
  }

  bool mayGoOn(long start, int refusals) {
    return refusals < kMostRefusals && pivots_ - start < 1000 + 20L * basis_.rows() &&
           (pivots_ % kPivotsBetweenClockReads != 0 || !monitor_.shouldStop());
  }

  // Makes the basis dual feasible, and breaks ties, which could stall the dual simplex.
  void perturbCosts() {
    costSlack_ *= kSlackDecay;
    const double most = kPerturbationInSlacks * costSlack_ * program_.typicalCost;
    for (int variable = 0; variable < program_.variableCount(); ++variable) {
      if (basis_.positionOf(variable) != Basis::kNotBasic) continue;
      double& cost = basis_.reducedCosts()[variable];
      cost = std::max(cost, 0.0) + most * (0.5 + 0x1p-32 * static_cast<double>(random_()));
    }
  }

  // The dual simplex, with steepest-edge weights (Forrest and Goldfarb, 1992).
  void mendValues(double worst) {
    const double tolerance = kRunPrecision * worst;
    weights_.resize(basis_.rows(), 1);
    Suspects suspects(basis_.rows());
    for (int position = 0; position < basis_.rows(); ++position) suspects.add(position);
    const auto scoreOf = [&](int position) {
      const double fault = faultAt(position) / worst;
      return fault > kRunPrecision ? fault * fault / weights_[position] : 0;
    };
    const long start = pivots_;
    for (int refusals = 0; mayGoOn(start, refusals);) {
      const int position = suspects.worst(scoreOf);
      if (position < 0) return;
      const SparseVector& row = basis_.solveRow(position);
      const double sign = basis_.values()[position] < 0 ? -1 : 1;
      const auto ratio = basis_.firstCost(row, sign, costSlack_ * program_.typicalCost, leastPivot_);
      if (!ratio) {
        basis_.values()[position] = 0;
        ++refusals;
        continue;
      }
      double& cost = basis_.reducedCosts()[ratio->index];
      cost = std::max(cost, 0.0);
      const SparseVector& column = basis_.solveColumn(ratio->index);
      updateWeights(position, column);
      if (!basis_.pivot(ratio->index, position)) {
        ++refusals;
        continue;
      }
      ++pivots_;
      for (const Entry& entry : column) {
        if (faultAt(entry.index) > tolerance) suspects.add(entry.index);
      }
    }
  }

  // With τ = B⁻¹ · (the leaving row of B⁻¹), each other row i of B⁻¹ loses α_i / pivot of that row.
  void updateWeights(int position, const SparseVector& column) {
    double weight = 0;
    for (const Entry& entry : basis_.rowOfInverse()) weight += entry.value * entry.value;
    basis_.solve(basis_.rowOfInverse(), scratch_);
    overlaps_.resize(basis_.rows());
    for (const auto [other, overlap] : scratch_) overlaps_[other] = overlap;
    double perPivot = 0;
    for (const auto [other, rate] : column) perPivot = other == position ? 1 / rate : perPivot;
    for (const auto [other, rate] : column) {
      const double ratio = rate * perPivot;
      const double updated = weights_[other] + ratio * (ratio * weight - 2 * overlaps_[other]);
      weights_[other] = updated > kLeastWeight ? updated : kLeastWeight;
    }
    weights_[position] = std::max(weight * perPivot * perPivot, kLeastWeight);
    for (const Entry& entry : scratch_) overlaps_[entry.index] = 0;
  }

  // The primal simplex, with Devex weights (Harris, 1973).
  void mendCosts(double worst) {
    valueSlack_ *= kSlackDecay;
    const double slack = valueSlack_ / basis_.rows();
    const std::span<double> costs = basis_.reducedCosts();
    for (int position = 0; position < basis_.rows(); ++position) {
      if (basis_.isBarred(basis_.variableAt(position))) continue;
      basis_.values()[position] +=
          kPerturbationInSlacks * slack * (0.5 + 0x1p-32 * static_cast<double>(random_()));
    }
    std::vector<double> weights(costs.size(), 1);
    Suspects suspects(program_.variableCount());
    for (int variable = 0; variable < program_.variableCount(); ++variable) suspects.add(variable);
    const auto scoreOf = [&](int variable) {
      const double fault = -costs[variable] / worst;
      return fault > kRunPrecision && !basis_.isBarred(variable) ? fault * fault / weights[variable] : 0;
    };
    const long start = pivots_;
    for (int refusals = 0; mayGoOn(start, refusals);) {
      const int entering = suspects.worst(scoreOf);
      if (entering < 0) return;
      const auto ratio = basis_.firstValue(basis_.solveColumn(entering), 1, slack, leastPivot_);
      if (!ratio) {
        costs[entering] = 0;
        ++refusals;
        continue;
      }
      const int leaving = basis_.variableAt(ratio->index);
      double& value = basis_.values()[ratio->index];
      value = std::max(value, 0.0);
      const SparseVector& row = basis_.solveRow(ratio->index);
      if (!basis_.pivot(entering, ratio->index)) {
        ++refusals;
        continue;
      }
      ++pivots_;
      double reference = 0;
      for (const auto [variable, rate] : row)
        reference = variable == entering ? weights[entering] / (rate * rate) : reference;
      reference = std::min(reference, 1 / kLeastWeight);
      weights[leaving] = std::max(reference, 1.0);
      for (const auto [variable, rate] : row) {
        weights[variable] = std::max(weights[variable], rate * rate * reference);
        if (costs[variable] < 0) suspects.add(variable);
      }
    }
  }

  // A basic variable at 0 that would leave its bound as the right sides grow stands for a wrong choice of
  // duals. Calls mend() if there is one, while the values are the rates of growth and positive variables are
  // free.
  template <class Mend>
  void checkGrowth(Mend mend) {
    const std::span<double> values = basis_.values();
    if (std::find(values.begin(), values.end(), 0.0) == values.end()) return;
    SparseVector growth;
    for (int row = 0; row < basis_.rows(); ++row) {
      if (program_.rows[row].growth != 0) growth.push_back({row, program_.rows[row].growth});
    }
    const std::vector<double> kept(values.begin(), values.end());
    basis_.solve(growth, scratch_);
    for (const auto [position, rate] : scratch_) values[position] = rate;
    for (int position = 0; position < basis_.rows(); ++position) {
      if (kept[position] > 0) values[position] = kFree;
    }
    if (worstValue() > kSoundPivot) mend();
    std::copy(kept.begin(), kept.end(), values.begin());
  }

  // Gives whether it changed anything.
  bool chooseDuals() {
    const long before = pivots_;
    checkGrowth([&] {
      costSlack_ = 0;
      mendValues(std::max(worstValue(), 1.0));
    });
    return pivots_ > before;
  }

  static constexpr double kFree = 1e100;

  Basis& basis_;
  Monitor& monitor_;
  const LinearProgram& program_;
  double costSlack_ = kFirstSlack / kSlackDecay;
  double valueSlack_ = kFirstSlack / kSlackDecay;
  double leastPivot_ = kSoundPivot;
  long pivots_ = 0;
  std::vector<double> weights_;   // by position
  std::vector<double> overlaps_;  // by position; zero between uses
  SparseVector scratch_;
  std::minstd_rand random_;
};

}  // namespace

bool optimise(Basis& basis, Monitor& monitor) { return Simplex(basis, monitor).run(); }

bool isOptimal(Basis& basis) {
  Monitor none;
  return Simplex(basis, none).isOptimal();
}

}  // namespace flowplan::lp
