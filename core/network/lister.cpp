#include "core/network/lister.h"

#include <algorithm>
#include <cmath>

#include "core/network/estimate.h"
#include "core/network/scan.h"

namespace flowplan::network {
namespace {

constexpr int kFewRoutesToMarket = 24;
constexpr double kBarelyEnough = 1.02;  // of the demand
constexpr size_t kManyMarketsToPlant = 8;
constexpr size_t kFewestMarketsToEstimate = 128;

// A scan needs every pair to be stored, and each lane to be one route with no minimum.
bool canScan(const Model& model) {
  return model.routes().pairs().areAll() && !(model.hasLanes() && model.sizes().transports > 1) &&
         model.countOf(LimitKind::kLaneMinimum) == 0;
}

}  // namespace

Lister::Lister(const Model& model, std::span<const int> markets, Graph& graph)
    : model_(model),
      markets_(markets),
      graph_(graph),
      listsAll_(!canScan(model) || (model.routesPerDemand() <= kFewRoutesToMarket && !isWide())) {}

bool Lister::isWide() const {
  return model_.depots().empty() &&
         markets_.size() >= std::max(kFewestMarketsToEstimate, kManyMarketsToPlant * model_.sizes().plants);
}

void Lister::listFirstRoutes() {
  if (listsAll_) return listEveryRoute();
  charges_.resize(model_.routesPerDemand());
  for (int plant = 0; plant < model_.sizes().plants; ++plant) setCharge(plant, 0);
  choosers_.reserve(markets_.size());
  graph_.reserve(kSlotClasses * markets_.size());
  isWide() ? listAtRoughPrices() : listCheapest();
  if (!model_.depots().empty()) return;
  startGreedily();
  for (int plant = 0; plant < model_.sizes().plants; ++plant) {
    if (!graph_.hasRoomAt(graph_.nodeOfPlant(plant))) setCharge(plant, kInfinity);
  }
  for (const Chooser& chooser : choosers_) takeWhatIsLeft(chooser.market);
}

void Lister::listEveryRoute() {
  const bool isGreedy = model_.depots().empty() && model_.countOf(LimitKind::kLaneMinimum) == 0;
  const lp::NetworkSimplex& simplex = graph_.simplex();
  graph_.reserve(model_.routeCount());
  for (const int market : markets_) {
    const int first = simplex.arcCount();
    graph_.listRoutesInto(market, isGreedy);
    const bool hasChoice = simplex.arcCount() > first + 1;
    if (isGreedy)
      noteChooser(market, hasChoice ? simplex.costOf(first + 1) - simplex.costOf(first) : kInfinity, first);
  }
  startGreedily();
}

void Lister::listAtRoughPrices() {
  std::vector<double> supplies(model_.sizes().plants);
  for (int plant = 0; plant < model_.sizes().plants; ++plant) supplies[plant] = graph_.supplyOf(plant);
  Offers offers = offersAtRoughPrices(model_, markets_, supplies);
  for (int plant = 0; plant < model_.sizes().plants; ++plant) setCharge(plant, offers.prices[plant]);
  for (size_t at = 0; at < markets_.size(); ++at) {
    const int market = markets_[at];
    const int firstArc = graph_.simplex().arcCount();
    double left = model_.demands()[market];
    double lastTaken = -kInfinity;
    double regret = kInfinity;
    for (const Offer& offer : offers.of(at)) {
      if (offer.slot != kShortage) graph_.list(model_.placeOf(market, 0, offer.slot));
      if (left > 0) lastTaken = offer.value;
      if (left <= 0) regret = std::min(regret, offer.value - lastTaken);
      left -= offer.room;
    }
    noteChooser(market, regret, firstArc);
  }
}

// Where nearly all the supply is needed, even a dear plant must ship, so a route counts by what it costs more
// than its plant's cheapest.
void Lister::evenOutPlants() {
  double supply = 0;
  for (int plant = 0; plant < model_.sizes().plants; ++plant) supply += graph_.supplyOf(plant);
  if (!model_.depots().empty() || supply > kBarelyEnough * model_.mostFlow()) return;
  std::vector<double> least(slots(), kInfinity);
  for (const int market : markets_) takeLeast(costsOf(market), least);
  const int transports = model_.sizes().transports;
  for (int plant = 0; plant < model_.sizes().plants; ++plant) {
    const double cheapest =
        *std::min_element(&least[plant * transports], &least[plant * transports] + transports) +
        model_.makingCost(0, plant);
    if (cheapest < kInfinity) setCharge(plant, -cheapest);
  }
}

void Lister::listCheapest() {
  evenOutPlants();
  for (const int market : markets_) {
    const int firstArc = graph_.simplex().arcCount();
    const CheapSlots cheap = cheapSlots(costsOf(market), charges_.data(), slots(), 0, kInfinity);
    for (int at = 0; at < cheap.count; ++at) graph_.list(model_.placeOf(market, 0, cheap.slots[at]));
    noteChooser(market, cheap.count > 1 ? cheap.values[1] - cheap.values[0] : kInfinity, firstArc);
  }
}

void Lister::noteChooser(int market, double regret, int firstArc) {
  if (model_.demands()[market] > 0)
    choosers_.push_back({regret, market, firstArc, graph_.simplex().arcCount()});
}

// Each market takes the cheapest supply that is left. As in Vogel's rule, those with most to lose choose
// first.
void Lister::startGreedily() {
  std::sort(choosers_.begin(), choosers_.end(), [](const Chooser& one, const Chooser& other) {
    return one.regret != other.regret ? one.regret > other.regret : one.market < other.market;
  });
  lp::NetworkSimplex& simplex = graph_.simplex();
  for (const auto& [regret, market, firstArc, endArc] : choosers_) {
    for (int arc = firstArc; arc < endArc && graph_.isUnmet(market); ++arc) {
      if (graph_.hasRoomAt(simplex.tailOf(arc))) simplex.pivot(arc);
    }
  }
}

void Lister::takeWhatIsLeft(int market) {
  for (int tries = 0; tries < kSlotClasses && graph_.isUnmet(market); ++tries) {
    hideFullRoutes(market);
    const CheapSlots cheap =
        cheapSlots(costsOf(market), charges_.data(), slots(), 0, model_.shortageCosts()[market]);
    showFullRoutes();
    if (cheap.count == 0) return;
    for (int at = 0; at < cheap.count && graph_.isUnmet(market); ++at) {
      const Model::Place place = model_.placeOf(market, 0, cheap.slots[at]);
      const int plant = graph_.nodeOfPlant(place.plant);
      if (!graph_.hasRoomAt(plant) || graph_.isListed(market, cheap.slots[at])) continue;
      if (const int arc = graph_.list(place); arc != Graph::kNoArc) graph_.simplex().pivot(arc);
      if (graph_.hasRoomAt(plant)) continue;
      setCharge(place.plant, kInfinity);
      break;
    }
  }
}

bool Lister::listSavingRoutes() {
  if (listsAll_) return false;
  const std::span<const double> potentials = graph_.simplex().potentials();
  const double tolerance = graph_.simplex().tolerance();
  for (int plant = 0; plant < model_.sizes().plants; ++plant)
    setCharge(plant, potentials[graph_.nodeOfPlant(plant)]);
  bool hasListed = false;
  for (const int market : markets_) {
    hideFullRoutes(market);
    const double worth = potentials[graph_.nodeOfMarket(market)];
    const double ceiling = -2 * tolerance - 0x1p-50 * std::abs(worth);
    if (leastSum(costsOf(market), charges_.data(), slots()) - worth < ceiling) {
      const CheapSlots cheap = cheapSlots(costsOf(market), charges_.data(), slots(), worth, ceiling);
      for (int at = 0; at < cheap.count; ++at) {
        // By the simplex's own arithmetic, so that no route is listed twice.
        const Model::Place place = model_.placeOf(market, 0, cheap.slots[at]);
        if (model_.cost(place) + potentials[graph_.nodeOfPlant(place.plant)] - worth >= -tolerance) continue;
        graph_.list(place);
        hasListed = true;
      }
    }
    showFullRoutes();
  }
  return hasListed;
}

void Lister::setCharge(int plant, double price) {
  const int transports = model_.sizes().transports;
  std::fill_n(&charges_[plant * transports], transports, model_.makingCost(0, plant) + price);
}

void Lister::hideFullRoutes(int market) {
  if (!model_.hasLanes()) return;
  graph_.forEachFullRoute(
      market, [&](int slot) { hidden_.emplace_back(slot, std::exchange(charges_[slot], kInfinity)); });
}

void Lister::showFullRoutes() {
  for (; !hidden_.empty(); hidden_.pop_back()) charges_[hidden_.back().first] = hidden_.back().second;
}

}  // namespace flowplan::network
