#include "core/fast/solver.h"

#include <algorithm>
#include <utility>

#include "core/fast/basis.h"
#include "core/fast/conclusion.h"
#include "core/fast/newton.h"
#include "core/fast/pooled.h"
#include "core/fast/search.h"
#include "core/fast/transportation.h"
#include "core/proof/proof.h"

namespace flowplan::fast {
namespace {

// Up to here it is quickest to pivot on every route from the start.
constexpr int kSmallRouteCount = 2000;
constexpr int kMostAttempts = 100;
constexpr double kPenaltyGrowth = 256;
// Once the shortfall's own prices are known, a high penalty costs no extra work.
constexpr double kKnownShortfallGrowth = 1024;
// Pooling must shrink the problem at least this much, and to at most so many routes, to be worth a try.
constexpr int kFewestMarketsToPool = 16;
constexpr int kMostPooledRoutes = 20'000;
// With more markets to a plant, the generalized upper bounds beat the network simplex.
constexpr int kMostMarketsToPlant = 32;

int routeCount(const Model& model) { return model.demandCount() * model.routesPerDemand(); }

// One solve: a start, then attempts at a proof.
class Run {
 public:
  Run(const Model& model, Monitor& monitor)
      : monitor_(monitor),
        problem_(model),
        all_(allDemands(problem_)),
        vertex_{.prices = std::vector<double>(problem_.scaling.rows() + 1),
                .keys = std::vector<int>(model.demandCount(), kNoKey),
                .splits = {},
                .slackRows = {}},
        knownTies_(takesEveryRoute() ? kSmallRouteCount : 0) {}

  void startFrom(const WarmStart& start) {
    vertex_ = vertexOf(problem_, start);
    knownTies_ = std::max(knownTies_, start.nearTies);
    reprice();
  }

  void startCold() {
    if (takesEveryRoute()) return;
    takePooledShortfall();
    estimate(problem_.typicalCost);
  }

  Solution finish() {
    Search search(problem_, all_, vertex_, monitor_);
    Judge judge(problem_);
    for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
      if (!search.settle(knownTies_, attempt == 0 ? SmallMoves::kTrusted : SmallMoves::kConfirmed)) break;
      Conclusion conclusion = judge.conclude(Basis(problem_, vertex_));
      if (conclusion.solution) return std::move(*conclusion.solution);
      if (conclusion.isPenaltyTooLow) {
        raisePenalty();
      } else {
        problem_.easeLess();
        reprice();
      }
    }
    return stoppedAt(problem_.model, std::nullopt, search.bestPrices());
  }

  WarmStart takeBasis() {
    WarmStart start{std::move(vertex_.keys), std::move(vertex_.splits), {}, knownTies_};
    for (const int row : vertex_.slackRows) start.slackLimits.push_back(problem_.scaling.limitOf(row));
    return start;
  }

 private:
  bool takesEveryRoute() const { return routeCount(problem_.model) <= kSmallRouteCount; }

  void estimate(double doubt) { knownTies_ = estimatePrices(problem_, all_, vertex_, doubt, monitor_); }

  // Moves the prices to where the splits tie again, after their costs have changed.
  void reprice() {
    vertex_.prices = Basis(problem_, vertex_).prices([&](Option option) {
      return problem_.penalisedCost(option.demand, option.route) +
             problem_.jitterOf(option.demand, option.route);
    });
  }

  void raisePenalty() {
    problem_.raisePenalty(kPenaltyGrowth);
    if (takesEveryRoute()) return reprice();
    // Prices that already prove a conflict are mostly the penalty's, and will grow with it.
    if (conflictAt(problem_.model, problem_.scaling.limitPrices(vertex_.prices))) {
      for (double& price : vertex_.prices) price *= kPenaltyGrowth;
    }
    estimate(problem_.typicalCost + vertex_.meanPrice());
  }

  // Where the plants fall short, prices are mostly the penalty's and lie far from 0 along a crooked ridge.
  // The pooled model finds that part of them in a few pivots.
  void takePooledShortfall() {
    const Model& model = problem_.model;
    const Sizes& sizes = model.sizes();
    if (sizes.markets < kFewestMarketsToPool || sizes.products * sizes.plants > kMostPooledRoutes) return;
    const Model pooled = pooledModel(model);
    Monitor silent = monitor_.withoutListener();
    Run run(pooled, silent);
    run.problem_.shortfallWeight = problem_.shortfallWeight;
    run.problem_.raisePenalty(kKnownShortfallGrowth);
    if (!Search(run.problem_, run.all_, run.vertex_, silent).settle(kMostPooledRoutes, SmallMoves::kTrusted))
      return;
    std::vector<double> weights = shortfallPrices(run.problem_, Basis(run.problem_, run.vertex_));
    if (!conflictAt(pooled, weights)) return;

    problem_.raisePenalty(kKnownShortfallGrowth);
    weights.resize(model.limitCount());
    for (double& weight : weights) weight *= problem_.penalty;
    vertex_.prices = problem_.scaling.rowPrices(weights);
  }

  Monitor& monitor_;
  Problem problem_;
  Sample all_;
  Vertex vertex_;
  size_t knownTies_;
};

bool suitsNetwork(const Model& model) {
  return isPlainTransportation(model) && routeCount(model) > kSmallRouteCount &&
         model.sizes().markets < kMostMarketsToPlant * model.sizes().plants;
}

}  // namespace

Vertex vertexOf(const Problem& problem, const WarmStart& start) {
  const Model& model = problem.model;
  Vertex vertex{.prices = {}, .keys = start.keys, .splits = start.splits, .slackRows = {}};
  std::erase_if(vertex.splits, [&](const Option& split) { return model.demands()[split.demand] == 0; });
  for (const int limit : start.slackLimits) {
    if (model.limits()[limit] < kInfinity) vertex.slackRows.push_back(problem.scaling.rowOf(limit));
  }
  return vertex;
}

Solution Solver::solve(const Model& model, Monitor& monitor) {
  if (!warmStart_ && suitsNetwork(model)) {
    if (std::optional<Solution> solution = solveAsNetwork(model, monitor)) {
      monitor.report({.round = 1, .lowerBound = solution->lowerBound, .cost = std::nullopt});
      if (solution->status == Status::kOptimal) warmStart_ = spanningBasis(model, *solution);
      return std::move(*solution);
    }
  }
  Run run(model, monitor);
  if (warmStart_) {
    run.startFrom(*warmStart_);
  } else {
    run.startCold();
  }
  Solution solution = run.finish();
  if (solution.status == Status::kOptimal) warmStart_ = run.takeBasis();
  return solution;
}

}  // namespace flowplan::fast
