#include "core/network/graph.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace flowplan::network {
namespace {

constexpr int kRoot = lp::NetworkSimplex::kRoot;
// Quantities that are not whole add up only within rounding, so their limits get this share more.
constexpr double kBoundHeadroom = 1e-13;

DoubleDouble dividedBy(const DoubleDouble& number, double divisor) {
  if (divisor == 1) return number;
  const double quotient = number.value() / divisor;
  DoubleDouble rest = number;
  rest.addProduct(quotient, -divisor);
  return {quotient, rest.value() / divisor};
}

}  // namespace

Graph::Graph(const Model& model, std::span<const int> markets)
    : model_(model),
      markets_(markets),
      nodeOfMarket_(model.sizes().markets),
      firstOfMarket_(model.sizes().markets, kNoArc) {
  isWhole_ = model.hasWholeQuantities();
  headroom_ = isWhole_ ? 0 : kBoundHeadroom;
  addNode(0);
  for (const int market : markets) nodeOfMarket_[market] = addNode(-model.demands()[market]);
  addPlants();
  listMinimums();
  if (!isConsistent_) return;
  for (const int market : markets) addMarketArcs(market);
  addRootArcs();
  simplex_.start(supplies_, rootArcs_);
}

int Graph::addNode(double supply) {
  supplies_.push_back(supply);
  rootArcs_.push_back(kNoArc);
  return static_cast<int>(supplies_.size()) - 1;
}

Graph::PlantBounds Graph::boundsOf(int plant) {
  PlantBounds bounds;
  const bool hasMinimums = model_.countOf(LimitKind::kResourceMinimum) > 0;
  for (int resource = 0; resource < model_.sizes().resources; ++resource) {
    const Limit limit = model_.resourceLimitOf(plant, resource);
    const double use = model_.resourceUse(0, plant)[resource];
    const double minimum =
        hasMinimums ? model_.statedValue(model_.firstOf(LimitKind::kResourceMinimum) + limit) : 0;
    isConsistent_ &= use > 0 || minimum == 0;
    if (use == 0) continue;
    if (const double most = (1 + headroom_) * model_.limits()[limit] / use; most < bounds.most) {
      bounds.most = most;
      bounds.mostResource = resource;
    }
    if (const double least = (1 - headroom_) * minimum / use; least > bounds.least) {
      bounds.least = least;
      bounds.leastResource = resource;
    }
  }
  isConsistent_ &= bounds.least <= bounds.most;
  isWhole_ &= bounds.least == std::floor(bounds.least) && bounds.most == std::floor(bounds.most);
  return bounds;
}

// A plant with a limit alone holds its supply, and gives the root what it does not ship. Any other bounds are
// those of an arc into the plant.
void Graph::addPlants() {
  const double mostFlow = model_.mostFlow();
  plants_.reserve(model_.sizes().plants);
  for (int plant = 0; plant < model_.sizes().plants; ++plant) {
    PlantBounds& bounds = plants_.emplace_back(boundsOf(plant));
    const int depot = model_.depotAtPlant(plant);
    if (bounds.most >= mostFlow) bounds.most = kInfinity;
    bounds.node = bounds.source =
        depot == Model::kNoDepot ? kRoot : nodeOfMarket_[model_.depots()[depot].market];
    if (bounds.least == 0 && bounds.most == kInfinity) continue;
    if (bounds.least == 0 && bounds.source == kRoot) {
      bounds.node = addNode(bounds.most);
      rootArcs_[bounds.node] = simplex_.addArc(bounds.node, kRoot, 0, kInfinity);
      continue;
    }
    bounds.node = addNode(bounds.least);
    supplies_[bounds.source] -= bounds.least;
    if (bounds.most > bounds.least)
      simplex_.addArc(bounds.source, bounds.node, 0, bounds.most - bounds.least);
  }
}

double Graph::laneBound(LimitKind kind, const Model::Place& place) const {
  const double amount =
      model_.laneShape(kind).isGiven ? model_.limits()[model_.laneOf(kind, place)] : kInfinity;
  if (!isMinimum(kind)) return amount * (1 + headroom_);
  return amount < kInfinity ? -amount * (1 - headroom_) : 0;
}

int Graph::list(const Model::Place& place) {
  const double cost = model_.cost(place);
  const double minimum = laneBound(LimitKind::kLaneMinimum, place);
  const double room = laneBound(LimitKind::kLaneLimit, place) - minimum;
  const int arc =
      room > 0 ? simplex_.addArc(plants_[place.plant].node, nodeOfMarket_[place.market], cost, room) : kNoArc;
  largestCost_ = std::max(largestCost_, std::abs(cost));
  listed_.push_back({arc, place.market, model_.slotOf(place), firstOfMarket_[place.market], minimum});
  firstOfMarket_[place.market] = static_cast<int>(listed_.size()) - 1;
  return arc;
}

void Graph::listMinimums() {
  for (Limit lane = model_.firstOf(LimitKind::kLaneMinimum); lane < model_.limitCount(); ++lane) {
    if (model_.limits()[lane] == kInfinity) continue;
    const Members members = model_.keyOf(lane).members;
    Model::Place best =
        model_.placeOf(members.market, 0, model_.routeOf(members.plant, std::max(members.transport, 0)));
    for (Model::Place other = best;
         members.transport == kNoMember && ++other.transport < model_.sizes().transports;) {
      if (model_.cost(other) < model_.cost(best)) best = other;
    }
    const double minimum = laneBound(LimitKind::kLaneMinimum, best);
    isConsistent_ &= model_.cost(best) < kInfinity && minimum <= laneBound(LimitKind::kLaneLimit, best);
    if (!isConsistent_) return;
    list(best);
    supplies_[plants_[best.plant].node] -= minimum;
    supplies_[nodeOfMarket_[best.market]] += minimum;
  }
}

void Graph::reserve(size_t routes) {
  simplex_.reserveArcs(simplex_.arcCount() + routes);
  listed_.reserve(routes);
}

// Where a lane spans the transports, only the cheapest can be of use.
void Graph::listRoutesInto(int market, bool isCheapestFirst) {
  const int transports = model_.sizes().transports;
  const bool areApart = model_.laneShape(LimitKind::kLaneLimit).isByTransport ||
                        model_.laneShape(LimitKind::kLaneMinimum).isByTransport;
  const Pairs& pairs = model_.routes().pairs();
  open_.clear();
  const auto noteOpen = [&](const Model::Place& place) {
    if (model_.cost(place) < kInfinity && laneBound(LimitKind::kLaneMinimum, place) == 0)
      open_.push_back(place);
  };
  for (int rank = 0; rank < pairs.countAt(market); ++rank) {
    Model::Place best{market, 0, pairs.plantAt(market, rank), 0, rank};
    for (Model::Place other = best; ++other.transport < transports;) {
      if (areApart) noteOpen(other);
      if (!areApart && model_.cost(other) < model_.cost(best)) best = other;
    }
    noteOpen(best);
  }
  if (isCheapestFirst) {
    std::sort(open_.begin(), open_.end(), [&](const Model::Place& one, const Model::Place& other) {
      return std::pair(model_.cost(one), model_.slotOf(one)) <
             std::pair(model_.cost(other), model_.slotOf(other));
    });
  }
  for (const Model::Place& place : open_) list(place);
}

void Graph::addMarketArcs(int market) {
  const int node = nodeOfMarket_[market];
  const int depot = model_.depotAtMarket(market);
  if (depot != Model::kNoDepot && model_.hasStock(depot, 0)) {
    const double stock = model_.limits()[model_.stockOf(depot, 0)] * (1 + headroom_);
    sideArcs_.push_back({simplex_.addArc(kRoot, node, 0, stock), {market, kStock}});
  }
  const double demand = model_.demands()[market];
  const double cost = model_.shortageCosts()[market];
  if (demand == 0 || cost == kInfinity) return;
  const int arc = simplex_.addArc(kRoot, node, cost, depot != Model::kNoDepot ? demand : kInfinity);
  largestCost_ = std::max(largestCost_, std::abs(cost));
  sideArcs_.push_back({arc, {market, kShortage}});
}

void Graph::addRootArcs() {
  for (int node = 1; node < static_cast<int>(supplies_.size()); ++node) {
    const bool lacks = supplies_[node] < 0;
    if (rootArcs_[node] != kNoArc && !lacks) continue;
    rootArcs_[node] =
        lacks ? simplex_.addArc(kRoot, node, 0, kInfinity) : simplex_.addArc(node, kRoot, 0, kInfinity);
    penalisedArcs_.push_back(rootArcs_[node]);
  }
}

void Graph::setPenalty(double penalty) {
  penalty_ = penalty;
  for (const int arc : penalisedArcs_) simplex_.setCost(arc, penalty);
  simplex_.relabel();
}

bool Graph::paysPenalty() const {
  return std::any_of(penalisedArcs_.begin(), penalisedArcs_.end(),
                     [&](int arc) { return simplex_.flowOf(arc) > 0; });
}

Model::Place Graph::placeOf(const Listed& listed) const {
  const int transports = model_.sizes().transports;
  const int rank = listed.slot / transports;
  return {listed.market, 0, model_.routes().pairs().plantAt(listed.market, rank), listed.slot % transports,
          rank};
}

Plan Graph::plan() const {
  Plan plan;
  for (const Listed& listed : listed_) {
    const double quantity = listed.minimum + (listed.arc != kNoArc ? simplex_.flowOf(listed.arc) : 0);
    if (quantity <= 0) continue;
    const Model::Place place = placeOf(listed);
    plan.push_back({listed.market, model_.routeOf(place.plant, place.transport), quantity});
  }
  for (const auto& [arc, option] : sideArcs_) {
    if (simplex_.flowOf(arc) > 0) plan.push_back({option.demand, option.route, simplex_.flowOf(arc)});
  }
  for (const int market : markets_) {
    const int arc = rootArcs_[nodeOfMarket_[market]];
    const bool isShort = simplex_.tailOf(arc) == kRoot && simplex_.flowOf(arc) > 0;
    if (isShort && model_.shortageCosts()[market] == kInfinity)
      plan.push_back({market, kShortage, simplex_.flowOf(arc)});
  }
  return plan;
}

std::vector<Option> Graph::treeRoutes() const {
  std::vector<Option> options;
  for (const Listed& listed : listed_) {
    if (listed.arc == kNoArc || !simplex_.isInTree(listed.arc)) continue;
    const Model::Place place = placeOf(listed);
    options.push_back({listed.market, model_.routeOf(place.plant, place.transport)});
  }
  for (const auto& [arc, option] : sideArcs_) {
    if (simplex_.isInTree(arc)) options.push_back(option);
  }
  std::sort(options.begin(), options.end());
  return options;
}

// What an arc held at a bound would save by carrying more, or by carrying less.
void Graph::notePrice(Prices& prices, const Listed& listed, std::span<const DoubleDouble> potentials) const {
  const bool isFull = listed.arc == kNoArc || simplex_.isAtCapacity(listed.arc);
  if (!isFull && (listed.minimum == 0 || simplex_.isInTree(listed.arc))) return;
  const Model::Place place = placeOf(listed);
  DoubleDouble saving = potentials[nodeOfMarket_[listed.market]] - potentials[plants_[place.plant].node];
  saving += -model_.cost(place);
  if (saving.value() > 0 && isFull) prices.set(model_.laneOf(LimitKind::kLaneLimit, place), saving);
  if (saving.value() < 0 && listed.minimum > 0)
    prices.set(model_.laneOf(LimitKind::kLaneMinimum, place), -saving);
}

Prices Graph::prices() const {
  const std::vector<DoubleDouble> potentials = simplex_.exactPotentials();
  Prices prices(std::vector<double>(model_.limitCount()));
  for (int plant = 0; plant < model_.sizes().plants; ++plant) {
    const PlantBounds& bounds = plants_[plant];
    const DoubleDouble rent = potentials[bounds.node] - potentials[bounds.source];
    const std::span<const double> uses = model_.resourceUse(0, plant);
    if (rent.value() > 0 && bounds.most < kInfinity) {
      prices.set(model_.resourceLimitOf(plant, bounds.mostResource),
                 dividedBy(rent, uses[bounds.mostResource]));
    } else if (rent.value() < 0 && bounds.least > 0) {
      prices.set(
          model_.firstOf(LimitKind::kResourceMinimum) + model_.resourceLimitOf(plant, bounds.leastResource),
          dividedBy(-rent, uses[bounds.leastResource]));
    }
  }
  for (int depot = 0; depot < static_cast<int>(model_.depots().size()); ++depot) {
    const DoubleDouble& worth = potentials[nodeOfMarket_[model_.depots()[depot].market]];
    prices.set(model_.balanceOf(depot, 0), worth);
    if (model_.hasStock(depot, 0) && worth.value() > 0) prices.set(model_.stockOf(depot, 0), worth);
  }
  if (model_.hasLanes()) {
    for (const Listed& listed : listed_) notePrice(prices, listed, potentials);
  }
  return prices;
}

}  // namespace flowplan::network
