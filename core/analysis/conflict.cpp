#include "core/analysis/conflict.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "core/model/validation.h"
#include "core/proof/proof.h"

namespace flowplan::analysis {
namespace {

// Each try at other weights is a pass over the routes.
constexpr int kRoutesInAllTries = 300'000;
constexpr int kFewestTries = 4;
constexpr double kSameGap = 1e-6;

class Reduction {
 public:
  Reduction(const Model& model, const Solution& infeasible, const Resolver& resolver)
      : model_(model),
        conflict_(infeasible.conflict.value()),
        hasPlan_(infeasible.cost.has_value()),
        resolver_(resolver) {
    const int routes = std::max(model.routeCount(), 1);
    tries_ = std::max(kFewestTries, kRoutesInAllTries / routes);
    solves_ = resolver.mostRoutes / routes;
  }

  Conflict run() && {
    // A demand with no open route needs no limit to explain it.
    if (std::isinf(conflict_.needed)) {
      tryWithout([](int) { return true; });
      return std::move(conflict_);
    }
    forEachGroup([&](auto isInGroup) { tryWithout(isInGroup); });
    forEachGroup([&](auto isInGroup) { solveWithout(isInGroup); });
    tryEqualWeights();
    return std::move(conflict_);
  }

 private:
  // Large groups first: each kind of limit, all but one kind of resource, and then each limit.
  template <class Visit>
  void forEachGroup(Visit visit) const {
    for (int index = kLimitKindCount - 1; index >= 0; --index) {
      const auto kind = static_cast<LimitKind>(index);
      visit([=, this](int limit) { return limit >= model_.firstOf(kind) && limit < model_.endOf(kind); });
    }
    const int firstFleet = model_.resourceLimitCount();
    const int kinds = model_.sizes().resources;
    for (int kind = 0; kind < kinds && kinds > 1 && hasEffortLeft(); ++kind) {
      visit([=](int limit) { return limit >= firstFleet || limit % kinds != kind; });
    }
    for (int one = model_.limitCount() - 1; one >= 0 && hasEffortLeft(); --one) {
      if (conflict_.weights[one] > 0) visit([=](int limit) { return limit == one; });
    }
  }

  // Where there is no plan at all, the minimums are at fault, and the conflict must go on saying so.
  std::optional<Conflict> conflictOfItsKind(const std::vector<double>& weights) const {
    return conflictAt(model_, weights, hasPlan_ ? kInfinity : 0);
  }

  bool hasEffortLeft() const { return tries_ > 0 || solves_ > 0; }

  // Zero outside the present conflict.
  template <class WeightOf>
  std::vector<double> weightsBy(WeightOf weightOf) const {
    std::vector<double> weights(model_.limitCount());
    for (int limit = 0; limit < model_.limitCount(); ++limit) {
      if (conflict_.weights[limit] > 0) weights[limit] = weightOf(limit);
    }
    return weights;
  }

  template <class IsInGroup>
  std::vector<double> weightsWithout(IsInGroup isInGroup) const {
    return weightsBy([&](int limit) { return isInGroup(limit) ? 0 : conflict_.weights[limit]; });
  }

  bool isSmallerButNotEmpty(const std::vector<double>& weights) const {
    return weights != conflict_.weights && *std::max_element(weights.begin(), weights.end()) > 0;
  }

  // They make the plainest sentence, but it must not understate the gap.
  void tryEqualWeights() {
    const std::vector<double> weights = weightsBy([](int) { return 1.0; });
    if (weights == conflict_.weights) return;
    std::optional<Conflict> other = conflictOfItsKind(weights);
    const double gap = conflict_.needed - conflict_.available;
    if (other && other->needed - other->available >= (1 - kSameGap) * gap) conflict_ = std::move(*other);
  }

  // Keeps the other limits' weights as they are.
  template <class IsInGroup>
  void tryWithout(IsInGroup isInGroup) {
    const std::vector<double> weights = weightsWithout(isInGroup);
    if (tries_ == 0 || !(isSmallerButNotEmpty(weights) || std::isinf(conflict_.needed))) return;
    --tries_;
    if (std::optional<Conflict> other = conflictOfItsKind(weights)) conflict_ = std::move(*other);
  }

  // Lets the method find new weights for the other limits: Chinneck and Dravnieks's deletion filter (1991).
  template <class IsInGroup>
  void solveWithout(IsInGroup isInGroup) {
    const std::vector<double> weights = weightsWithout(isInGroup);
    if (solves_ == 0 || !isSmallerButNotEmpty(weights)) return;
    --solves_;
    Model lifted = model_;
    for (Limit limit = 0; limit < model_.limitCount(); ++limit) {
      const LimitKind kind = model_.kindOf(limit);
      if (weights[limit] > 0 || kind == LimitKind::kBalance || model_.limits()[limit] == kInfinity) continue;
      lifted.setLimit(limit, isMinimum(kind) ? 0 : kind == LimitKind::kStock ? kLargestNumber : kInfinity);
    }
    Solution solution = resolver_.solve(lifted);
    if (solution.conflict && solution.cost.has_value() == hasPlan_) conflict_ = std::move(*solution.conflict);
  }

  const Model& model_;
  Conflict conflict_;
  bool hasPlan_;
  const Resolver& resolver_;
  int tries_;
  int solves_;
};

}  // namespace

Conflict reduceConflict(const Model& model, const Solution& infeasible, const Resolver& resolver) {
  return Reduction(model, infeasible, resolver).run();
}

}  // namespace flowplan::analysis
