#include "core/analysis/conflict.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "core/analysis/restorer.h"
#include "core/proof/proof.h"

namespace flowplan::analysis {
namespace {

// Each try at other weights is a pass over the routes.
constexpr int kRoutesInAllTries = 300'000;
constexpr int kFewestTries = 4;
constexpr double kSameGap = 1e-6;

class Reduction {
 public:
  Reduction(Model& model, Conflict conflict, const Resolver& resolver)
      : model_(model), conflict_(std::move(conflict)), resolver_(resolver) {
    const int routes = model.demandCount() * model.routesPerDemand();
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
  // Large groups first: the fleets, the resources, all but one kind of resource, and then each limit.
  template <class Visit>
  void forEachGroup(Visit visit) const {
    const int firstFleet = model_.resourceLimitCount();
    const int kinds = model_.sizes().resources;
    visit([=](int limit) { return limit >= firstFleet; });
    visit([=](int limit) { return limit < firstFleet; });
    for (int kind = 0; kind < kinds && kinds > 1 && hasEffortLeft(); ++kind) {
      visit([=](int limit) { return limit >= firstFleet || limit % kinds != kind; });
    }
    for (int one = model_.limitCount() - 1; one >= 0 && hasEffortLeft(); --one) {
      if (conflict_.weights[one] > 0) visit([=](int limit) { return limit == one; });
    }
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
    std::optional<Conflict> other = conflictAt(model_, weights);
    const double gap = conflict_.needed - conflict_.available;
    if (other && other->needed - other->available >= (1 - kSameGap) * gap) conflict_ = std::move(*other);
  }

  // Keeps the other limits' weights as they are.
  template <class IsInGroup>
  void tryWithout(IsInGroup isInGroup) {
    const std::vector<double> weights = weightsWithout(isInGroup);
    if (tries_ == 0 || !(isSmallerButNotEmpty(weights) || std::isinf(conflict_.needed))) return;
    --tries_;
    if (std::optional<Conflict> other = conflictAt(model_, weights)) conflict_ = std::move(*other);
  }

  // Lets the method find new weights for the other limits: Chinneck and Dravnieks's deletion filter (1991).
  template <class IsInGroup>
  void solveWithout(IsInGroup isInGroup) {
    const std::vector<double> weights = weightsWithout(isInGroup);
    if (solves_ == 0 || !isSmallerButNotEmpty(weights)) return;
    --solves_;
    const Restorer restorer(model_);
    for (int limit = 0; limit < model_.limitCount(); ++limit) {
      if (weights[limit] == 0) model_.setLimit(limit, kInfinity);
    }
    Solution solution = resolver_.solve(model_);
    if (solution.conflict) conflict_ = std::move(*solution.conflict);
  }

  Model& model_;
  Conflict conflict_;
  const Resolver& resolver_;
  int tries_;
  int solves_;
};

}  // namespace

Conflict reduceConflict(Model& model, Conflict conflict, const Resolver& resolver) {
  return Reduction(model, std::move(conflict), resolver).run();
}

}  // namespace flowplan::analysis
