#include "core/fast/lanes.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace flowplan::fast {
namespace {

constexpr double kLeastDoubt = 0.1;       // of a typical cost: how far the lanes may move the other prices
constexpr double kRoomOfTightLane = 0.3;  // the share of a lane that is left

template <class Keep>
std::vector<Limit> lanesWhere(const Model& model, Keep keep) {
  std::vector<Limit> lanes;
  for (Limit lane = model.firstOf(LimitKind::kLaneLimit); lane < model.limitCount(); ++lane) {
    if (model.limits()[lane] < kInfinity && keep(lane)) lanes.push_back(lane);
  }
  return lanes;
}

struct LaneEstimate {
  std::vector<double> prices;  // by limit
  std::vector<Limit> lanes;    // those that are likely to bind
};

LaneEstimate estimateWithLanes(Problem& problem, size_t& nearTies, Monitor& monitor) {
  const double typicalCost = problem.scaling.typicalCost();
  KeySearch rough(problem, nearTies, monitor);
  const double width = rough.estimate(typicalCost).width;

  Problem whole(problem.model, lanesWhere(problem.model, [](Limit /*lane*/) { return true; }));
  KeySearch search(whole, nearTies, monitor);
  search.startAt(rough.prices());
  const std::vector<double> overloads = search.estimate(std::max(width, kLeastDoubt * typicalCost)).overloads;
  LaneEstimate estimate{search.prices(), {}};
  estimate.lanes = lanesWhere(problem.model, [&](Limit lane) {
    const int row = whole.scaling.rowOf(lane);
    return estimate.prices[lane] > 0 ||
           (!overloads.empty() && overloads[row] >= -kRoomOfTightLane * std::abs(whole.limits[row]));
  });
  return estimate;
}

}  // namespace

KeyVertex searchWithLanes(Problem& problem, Monitor& monitor) {
  const Model& model = problem.model;
  size_t nearTies = 0;
  LaneEstimate estimate = estimateWithLanes(problem, nearTies, monitor);
  std::optional<simplex::Start> start;
  for (;;) {
    Problem part(model, estimate.lanes);
    part.raisePenalty(problem.penalty / part.penalty);
    KeySearch search(part, nearTies, monitor);
    start ? search.resume(*start) : search.startAt(estimate.prices);
    KeyVertex vertex = search.settle();
    if (vertex.approach.doubt > 0) return vertex;

    const std::vector<double> used = search.used();
    std::vector<Limit> lanes = lanesWhere(model, [&](Limit lane) {
      return part.scaling.rowOf(lane) != part.scaling.rows() || used[lane] > model.limits()[lane];
    });
    if (lanes.size() == estimate.lanes.size()) return vertex;
    estimate.lanes = std::move(lanes);
    problem.penalty = part.penalty;
    start = std::move(vertex.approach.start);
  }
}

}  // namespace flowplan::fast
