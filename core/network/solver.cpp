#include "core/network/solver.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/network/graph.h"
#include "core/network/lister.h"
#include "core/proof/proof.h"
#include "core/simplex/finish.h"
#include "core/simplex/listing.h"

namespace flowplan::network {
namespace {

constexpr double kPenaltyGrowth = 256;

// In steps of the golden ratio. Neighbours in the input are often neighbours on the map, and a block of their
// arcs would hold one pivot's worth of news.
std::vector<int> scatteredMarkets(int count) {
  int step = static_cast<int>(0.618 * count) + 1;
  while (std::gcd(step, count) > 1) ++step;
  std::vector<int> markets(count);
  for (int at = 1; at < count; ++at) markets[at] = (markets[at - 1] + step) % count;
  return markets;
}

double largestCost(const Model& model) {
  double largest = 0;
  for (int market = 0; market < model.sizes().markets; ++market) {
    model.forEachOpenRoute(market, [&](Route /*route*/, const Model::Place& place) {
      largest = std::max(largest, std::abs(model.cost(place)));
    });
  }
  return largest;
}

// Lists routes and pivots in turn. Gives false if it was stopped.
bool optimise(const Model& model, std::span<const int> markets, Graph& graph, Monitor& monitor) {
  Lister lister(model, markets, graph);
  lister.listFirstRoutes();
  const double nodes = static_cast<double>(graph.simplex().potentials().size());
  for (;;) {
    // No path costs more than this, so a penalty above it is paid only where it cannot be avoided.
    const double largest = graph.largestListedCost() > 0 ? graph.largestListedCost() : 1;
    const double ample = std::exp2(std::ceil(std::log2(2 * nodes * largest)));
    if (graph.penalty() == 0) graph.setPenalty(ample);
    if (monitor.shouldStop() || !graph.simplex().optimise(monitor)) return false;
    if (lister.listSavingRoutes()) continue;
    if (!graph.paysPenalty()) return true;
    if (graph.penalty() >= 2 * nodes * std::max(graph.largestListedCost(), largestCost(model))) return true;
    graph.setPenalty(std::max(ample, kPenaltyGrowth * graph.penalty()));
  }
}

// A price that stands on a penalty is no price of the model's.
bool restsOnPenalty(const Model& model, const Prices& prices, double penalty) {
  const auto isHigh = [=](double price) { return price > penalty / 2; };
  const auto balances = prices.high.begin() + model.firstOf(LimitKind::kBalance);
  return std::any_of(prices.high.begin(), balances, isHigh) ||
         std::any_of(balances + model.countOf(LimitKind::kBalance), prices.high.end(), isHigh);
}

}  // namespace

Solution solve(const Model& model, Monitor& monitor) {
  const std::vector<int> markets = scatteredMarkets(model.sizes().markets);
  Graph graph(model, markets);
  if (!graph.isConsistent())
    return simplex::finish(model, {}, std::vector<double>(model.limitCount()), monitor);
  if (!optimise(model, markets, graph, monitor))
    return stoppedAt(model, graph.plan(), std::vector<double>(model.limitCount()));

  const Plan plan = graph.plan();
  const bool isShort = graph.paysPenalty();
  if (graph.isWhole() && !isShort) {
    Prices prices = graph.prices();
    if (!restsOnPenalty(model, prices, graph.penalty())) {
      if (std::optional<Solution> solution = proveOptimal(model, plan, std::move(prices))) {
        monitor.reportRound(solution->lowerBound);
        return std::move(*solution);
      }
    }
  }
  simplex::Start start = simplex::startAt(model, plan, graph.prices().high);
  simplex::merge(start.basic, graph.treeRoutes());
  const double penalty = isShort ? graph.penalty() / shortfallWeights(model)[0] : 0;
  return simplex::finish(model, Scaling(model), {std::move(start), 0, penalty}, monitor).solution;
}

}  // namespace flowplan::network
