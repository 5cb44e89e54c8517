#include "core/fast/solver.h"

#include <utility>

#include "core/fast/lanes.h"
#include "core/network/solver.h"
#include "core/proof/proof.h"

namespace flowplan::fast {

KeyVertex Solver::searchByKeys(Problem& problem, Monitor& monitor) {
  KeySearch search(problem, nearTies_, monitor);
  warmStart_ ? search.startFrom(*warmStart_) : search.startCold();
  return search.settle();
}

Solution Solver::solve(const Model& model, Monitor& monitor) {
  if (model.isFlowProblem()) return network::solve(model, monitor);
  if (warmStart_ && static_cast<int>(warmStart_->prices.size()) != model.limitCount()) warmStart_.reset();

  Problem problem(model);
  simplex::Approach approach;
  if (model.hasOnlyPaperLimits() || (!warmStart_ && model.routeCount() > kSmallRouteCount)) {
    KeyVertex vertex = model.hasLanes() ? searchWithLanes(problem, monitor) : searchByKeys(problem, monitor);
    if (monitor.shouldStop()) return stoppedAt(model, std::nullopt, std::move(vertex.bestPrices));
    approach = std::move(vertex.approach);
  } else if (warmStart_) {
    approach.start = *warmStart_;
  } else {
    approach = {{{}, {}, std::vector<double>(model.limitCount())}, problem.scaling.typicalCost()};
  }
  simplex::Finish finish = simplex::finish(model, problem.scaling, std::move(approach), monitor);
  if (finish.solution.status == Status::kOptimal) warmStart_ = std::move(finish.basis);
  return std::move(finish.solution);
}

}  // namespace flowplan::fast
