#include "core/fast/solver.h"

#include <utility>

#include "core/fast/key_routes.h"
#include "core/network/graph.h"
#include "core/network/solver.h"
#include "core/proof/proof.h"

namespace flowplan::fast {

Solution Solver::solve(const Model& model, Monitor& monitor) {
  if (network::isFlowProblem(model)) return network::solve(model, monitor);
  if (warmStart_ && static_cast<int>(warmStart_->prices.size()) != model.limitCount()) warmStart_.reset();

  Problem problem(model);
  simplex::Approach approach;
  if (model.hasOnlyPaperLimits()) {
    KeySearch search = searchByKeys(problem, warmStart_, nearTies_, monitor);
    if (monitor.shouldStop()) return stoppedAt(model, std::nullopt, std::move(search.bestPrices));
    approach = std::move(search.approach);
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
