#include "core/network/solver.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/network/graph.h"
#include "core/network/scan.h"
#include "core/proof/proof.h"
#include "core/simplex/finish.h"
#include "core/simplex/listing.h"

namespace flowplan::network {
namespace {

constexpr int kMostRoutesToListAll = 24;  // to a market
constexpr size_t kSampleRatio = 4;
constexpr size_t kManyMarketsToPlant = 8;
constexpr size_t kFewestMarketsToSample = 128;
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

class Run {
 public:
  Run(const Model& model, std::span<const int> markets, Monitor& monitor)
      : model_(model),
        markets_(markets),
        monitor_(monitor),
        graph_(model, markets),
        charges_(model.routesPerDemand()) {}

  Graph& graph() { return graph_; }

  // Gives false if it was stopped.
  bool optimise() {
    const bool listsAll =
        !model_.routes().pairs().areAll() || model_.routesPerDemand() <= kMostRoutesToListAll ||
        (model_.hasLanes() && model_.sizes().transports > 1) || model_.countOf(LimitKind::kLaneMinimum) > 0;
    if (listsAll) {
      graph_.listEveryRoute();
    } else {
      listFirstRoutes();
    }
    const double nodes = static_cast<double>(graph_.simplex().potentials().size());
    for (;;) {
      // No path costs more than this, so a penalty above it is paid only where it cannot be avoided.
      const double largest = graph_.largestListedCost() > 0 ? graph_.largestListedCost() : 1;
      const double ample = std::exp2(std::ceil(std::log2(2 * nodes * largest)));
      if (graph_.penalty() == 0) graph_.setPenalty(ample);
      if (!graph_.simplex().optimise(monitor_)) return false;
      if (!listsAll && listSavingRoutes()) continue;
      if (!graph_.paysPenalty()) return true;
      if (graph_.penalty() >= 2 * nodes * largestCost()) return true;
      graph_.setPenalty(std::max(ample, kPenaltyGrowth * graph_.penalty()));
    }
  }

 private:
  double largestCost() const {
    double largest = graph_.largestListedCost();
    for (const int market : markets_) {
      model_.forEachOpenRoute(market, [&](Route, const Model::Place& place) {
        largest = std::max(largest, std::abs(model_.cost(place)));
      });
    }
    return largest;
  }

  void setCharge(int plant, double price) {
    const int transports = model_.sizes().transports;
    std::fill_n(&charges_[plant * transports], transports, model_.makingCost(0, plant) + price);
  }

  void chargePotentials() {
    const std::span<const double> potentials = graph_.simplex().potentials();
    for (int plant = 0; plant < model_.sizes().plants; ++plant)
      setCharge(plant, potentials[graph_.nodeOfPlant(plant)]);
  }

  const double* costsOf(int market) const { return model_.routes().costs(market, 0); }
  int slots() const { return static_cast<int>(charges_.size()); }

  void listFirstRoutes() {
    const bool isWide =
        markets_.size() >= std::max(kFewestMarketsToSample, kManyMarketsToPlant * model_.sizes().plants);
    for (int plant = 0; plant < model_.sizes().plants; ++plant) setCharge(plant, 0);
    if (isWide && model_.depots().empty()) {
      Run sample(model_, markets_.first(markets_.size() / kSampleRatio), monitor_);
      sample.optimise();
      if (!sample.graph_.paysPenalty()) {
        sample.chargePotentials();
        charges_ = sample.charges_;
        return startGreedily();
      }
    }
    for (const int market : markets_) {
      const CheapSlots cheap = cheapSlots(costsOf(market), charges_.data(), slots(), 0, kInfinity);
      for (int at = 0; at < cheap.count; ++at) graph_.list(model_.placeOf(market, 0, cheap.slots[at]));
    }
  }

  // Each market takes the cheapest supply that is left. As in Vogel's rule, those with most to lose choose
  // first.
  void startGreedily() {
    std::vector<std::pair<double, int>> queue;
    for (const int market : markets_) {
      const CheapSlots cheap = cheapSlots(costsOf(market), charges_.data(), slots(), 0, kInfinity);
      if (model_.demands()[market] > 0)
        queue.emplace_back(cheap.count > 1 ? cheap.values[0] - cheap.values[1] : -kInfinity, market);
    }
    std::sort(queue.begin(), queue.end());
    std::vector<std::pair<int, double>> taken;
    for (const auto& [regret, market] : queue) {
      while (graph_.isUnmet(market)) {
        const CheapSlots cheap =
            cheapSlots(costsOf(market), charges_.data(), slots(), 0, model_.shortageCosts()[market]);
        if (cheap.count == 0) break;
        const Model::Place place = model_.placeOf(market, 0, cheap.slots[0]);
        const int arc = graph_.list(place);
        if (arc != Graph::kNoArc) graph_.simplex().pivot(arc);
        if (graph_.hasRoom(place.plant)) {
          taken.emplace_back(cheap.slots[0], std::exchange(charges_[cheap.slots[0]], kInfinity));
        } else {
          setCharge(place.plant, kInfinity);
        }
      }
      for (const auto& [slot, charge] : taken)
        charges_[slot] = graph_.hasRoom(model_.plantOf(slot)) ? charge : kInfinity;
      taken.clear();
    }
  }

  bool listSavingRoutes() {
    chargePotentials();
    const lp::NetworkSimplex& simplex = graph_.simplex();
    const int before = simplex.arcCount();
    std::vector<std::pair<int, double>> full;
    for (const int market : markets_) {
      if (model_.hasLanes()) {
        graph_.forEachFullRoute(
            market, [&](int slot) { full.emplace_back(slot, std::exchange(charges_[slot], kInfinity)); });
      }
      const double worth = simplex.potentials()[graph_.nodeOfMarket(market)];
      const double ceiling = -2 * simplex.tolerance() - 0x1p-50 * std::abs(worth);
      if (leastSum(costsOf(market), charges_.data(), slots()) - worth < ceiling) {
        const CheapSlots cheap = cheapSlots(costsOf(market), charges_.data(), slots(), worth, ceiling);
        for (int at = 0; at < cheap.count; ++at)
          listIfSaving(model_.placeOf(market, 0, cheap.slots[at]), worth);
      }
      for (; !full.empty(); full.pop_back()) charges_[full.back().first] = full.back().second;
    }
    return std::exchange(hasListedShutRoute_, false) || simplex.arcCount() > before;
  }

  // By the simplex's own arithmetic, so that no route is listed twice.
  void listIfSaving(const Model::Place& place, double worth) {
    const lp::NetworkSimplex& simplex = graph_.simplex();
    if (model_.cost(place) + simplex.potentials()[graph_.nodeOfPlant(place.plant)] - worth >=
        -simplex.tolerance())
      return;
    hasListedShutRoute_ |= graph_.list(place) == Graph::kNoArc;
  }

  const Model& model_;
  std::span<const int> markets_;
  Monitor& monitor_;
  Graph graph_;
  std::vector<double> charges_;  // by slot: the making cost and the plant's price
  bool hasListedShutRoute_ = false;
};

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
  Run run(model, markets, monitor);
  Graph& graph = run.graph();
  if (!graph.isConsistent())
    return simplex::finish(model, {}, std::vector<double>(model.limitCount()), monitor);
  if (!run.optimise()) return stoppedAt(model, graph.plan(), std::vector<double>(model.limitCount()));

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
