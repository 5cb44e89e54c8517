#include "core/fast/solver.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/fast/basis.h"
#include "core/fast/newton.h"
#include "core/fast/search.h"
#include "core/proof/proof.h"
#include "core/proof/sum.h"

namespace flowplan::fast {
namespace {

constexpr double kFirstJitter = 1e-7;    // of a typical cost
constexpr double kFirstHeadroom = 1e-8;  // of a limit
constexpr double kFirstPenalty = 16;     // typical costs, for a unit of mass
constexpr double kPenaltyGrowth = 32;
constexpr double kEasingDecay = 1e-2;
constexpr int kMostAttempts = 100;

// For a unit of mass: the median, over a few demands, of the cheapest cost and the step to the next.
// It ignores the huge costs that people type for forbidden routes.
double typicalCost(const Problem& problem, const Sample& all) {
  constexpr size_t kLooks = 15;
  Pricer pricer(problem.model);
  std::vector<double> costs;
  for (size_t at = 0; at < all.size(); at += all.size() / kLooks + 1) {
    const int demand = all[at].demand;
    const double shortage = problem.model.shortageCosts()[demand];
    const double least = std::min(pricer.evaluate(demand), shortage);
    double next = shortage > least ? shortage : kInfinity;
    for (const double value : pricer.values()) next = value > least ? std::min(next, value) : next;
    const double cost = least != 0 ? std::abs(least) : next;
    if (cost < kInfinity) costs.push_back(cost / problem.unitMassOf(demand));
  }
  std::sort(costs.begin(), costs.end());
  return costs.empty() ? 1 : costs[(costs.size() - 1) / 2];
}

void ease(Problem& problem, const Sample& all) {
  const double cost = typicalCost(problem, all);
  double heaviest = 0;
  for (int product = 0; product < problem.model.sizes().products; ++product) {
    heaviest = std::max(heaviest, problem.scaling.unitMass(product) / problem.shortfallWeight[product]);
  }
  problem.penalty = TUNE(PEN, kFirstPenalty) * cost * heaviest;
  problem.jitter = TUNE(JIT, kFirstJitter) * cost;
  problem.typicalCost = cost;
  problem.headroom = kFirstHeadroom;
}

// Moves the prices to where the vertex's splits tie again, after its costs have changed.
void reprice(const Problem& problem, Vertex& vertex) {
  vertex.prices = Basis(problem, vertex).prices([&](Option option) {
    return problem.penalisedCost(option.demand, option.route) + problem.jitterOf(option.demand, option.route);
  });
}

Vertex vertexFrom(const Problem& problem, const WarmStart& start) {
  Vertex vertex = vertexOf(problem, start);
  reprice(problem, vertex);
  return vertex;
}

WarmStart warmStartFrom(const Problem& problem, Vertex vertex) {
  WarmStart start{std::move(vertex.keys), std::move(vertex.splits), {}};
  for (const int row : vertex.slackRows) start.slackLimits.push_back(problem.scaling.limitOf(row));
  return start;
}

bool isForcedShortage(const Model& model, int demand, int route) {
  return route == kShortage && model.shortageCosts()[demand] == kInfinity;
}

// Whether no plan with the same shortfall is cheaper: the penalised problem's own bound meets the plan's
// cost.
bool isCheapestForItsShortfall(const Problem& problem, const Plan& plan, std::span<const double> prices) {
  constexpr double kRounding = 1e-14;
  const Model& model = problem.model;
  const Accounts accounts = accountsOf(model, plan);
  const Bound bound = boundAt(model, prices);
  Sum gap;
  gap += accounts.cost;
  gap += problem.penalty * accounts.shortfall;
  gap += bound.worth;
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    const double shortage = problem.shortageCost(demand, model.productOf(demand));
    gap += -model.demands()[demand] * std::min(bound.demandPrices[demand], shortage);
  }
  return gap.value() <=
         kProofTolerance * accounts.gross + kRounding * (problem.penalty * accounts.shortfall + bound.worth);
}

// Gives the proved answer at an optimal vertex of the eased problem, or else eases the problem less.
std::optional<Solution> conclude(Problem& problem, const Vertex& vertex) {
  const Model& model = problem.model;
  const Basis basis(problem, vertex);
  const Plan plan = basis.plan();
  std::vector<double> prices = problem.scaling.limitPrices(
      basis.prices([&](Option option) { return problem.penalisedCost(option.demand, option.route); }));

  const auto isForced = [&](const Flow& flow) { return isForcedShortage(model, flow.demand, flow.route); };
  if (std::none_of(plan.begin(), plan.end(), isForced)) {
    if (auto solution = proveOptimal(model, plan, std::move(prices))) return solution;
  } else {
    const std::vector<double> weights = problem.scaling.limitPrices(basis.prices([&](Option option) {
      const double weight = problem.shortfallWeight[model.productOf(option.demand)];
      return isForcedShortage(model, option.demand, option.route) ? weight / problem.unitMassOf(option.demand)
                                                                  : 0;
    }));
    auto solution = proveInfeasible(model, plan, weights);
    if (solution && isCheapestForItsShortfall(problem, plan, prices)) return solution;
    if (!solution && accountsOf(model, plan).fits) {
      problem.penalty *= TUNE(PGROW, kPenaltyGrowth);
      LOG("penalty %g\n", problem.penalty);
      return std::nullopt;
    }
  }
  LOG("ease less\n");
  problem.jitter *= kEasingDecay;
  problem.headroom *= kEasingDecay;
  return std::nullopt;
}

}  // namespace

Vertex vertexOf(const Problem& problem, const WarmStart& start) {
  const Model& model = problem.model;
  Vertex vertex{.keys = start.keys, .splits = start.splits};
  std::erase_if(vertex.splits, [&](const Option& split) { return model.demands()[split.demand] == 0; });
  for (const int limit : start.slackLimits) {
    if (model.limits()[limit] < kInfinity) vertex.slackRows.push_back(problem.scaling.rowOf(limit));
  }
  return vertex;
}

Solution Solver::solve(const Model& model, Monitor& monitor) {
  Problem problem(model);
  const Sample all = allDemands(problem);
  ease(problem, all);

  Vertex vertex = warmStart_ ? vertexFrom(problem, *warmStart_)
                             : Vertex{.prices = std::vector<double>(problem.scaling.rows() + 1),
                                      .keys = std::vector<int>(model.demandCount(), kNoKey)};
  Search search(problem, all, vertex, monitor);
  double width = warmStart_ ? 0 : estimatePrices(problem, all, vertex, monitor);
  for (int attempt = 0; attempt < kMostAttempts && search.settle(width); ++attempt) {
    const double penalty = problem.penalty;
    if (std::optional<Solution> solution = conclude(problem, vertex)) {
      if (solution->status == Status::kOptimal) warmStart_ = warmStartFrom(problem, std::move(vertex));
      return std::move(*solution);
    }
    if (problem.penalty > penalty) {
      for (double& price : vertex.prices) price *= problem.penalty / penalty;
      width = estimatePrices(problem, all, vertex, monitor);
    } else {
      reprice(problem, vertex);
    }
  }
  return stoppedAt(model, std::nullopt,
                   search.bestPrices().value_or(problem.scaling.limitPrices(vertex.prices)));
}

}  // namespace flowplan::fast
