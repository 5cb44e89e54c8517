#include "core/sites/offers.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace flowplan::sites {
namespace {

using simd::Pair;

constexpr double kPassesBetweenListings = 100;
// A ceiling is above the price by this share of the price's distance from the cheapest offer.
constexpr double kHeadroom = 0.1;

double sumOf(Pair pair) { return pair[0] + pair[1]; }

// Calls visit(place, cost) for each plant that has a route to the demand, with the cost of its cheapest.
template <class Visit>
void forEachOffer(const Problem& problem, Demand demand, Visit visit) {
  const Model& model = problem.model;
  const Pairs& pairs = model.routes().pairs();
  const int transports = model.sizes().transports;
  Model::Place place{model.marketOf(demand), model.productOf(demand), 0, 0, 0};
  const double* costs = model.routes().costs(place.market, place.product);
  for (const int count = pairs.countAt(place.market); place.rank < count; ++place.rank, costs += transports) {
    place.plant = pairs.plantAt(place.market, place.rank);
    const double cost =
        *std::min_element(costs, costs + transports) + model.makingCost(place.product, place.plant);
    if (cost < kInfinity) visit(place, problem.countsCosts() ? lowered(cost) : 0);
  }
}

}  // namespace

Offers::Offers(const Problem& problem, const Rows& rows, std::vector<double> floors)
    : problem_(problem),
      rows_(rows),
      pricesCarriage_(problem.model.hasFleetLimit() || rows.pricesLanes()),
      floors_(std::move(floors)),
      cheapest_(problem.model.demandCount(), kInfinity),
      ceilings_(cheapest_.size(), -kInfinity),
      lists_(floors_.size()),
      sites_(problem.siteCount()),
      raised_(cheapest_.size()),
      fleetPrices_(problem.model.sizes().transports),
      gains_(cheapest_.size() + 2),
      weights_(gains_.size()) {
  const Model& model = problem.model;
  for (double& floor : floors_) floor = lowered(floor);
  for (Demand demand = 0; demand < model.demandCount(); ++demand) {
    if (!problem.isFinal(demand)) continue;
    double& least = cheapest_[demand];
    forEachOffer(problem, demand, [&](const Model::Place& place, double cost) {
      least = std::min(least, cost + floors_[place.plant * problem.productCount() + place.product]);
    });
  }
  for (int site = 0; site < problem.siteCount(); ++site) {
    const int resource = problem.scarcest[site];
    if (resource < 0) continue;
    sites_[site].room = model.limits()[model.resourceLimitOf(site, resource)];
    for (int product = 0; product < problem.productCount(); ++product) {
      listsOf(site)[product].use = model.resourceUse(product, site)[resource];
    }
  }
}

void Offers::setPrices(std::span<const double> prices) {
  const Model& model = problem_.model;
  prices_ = prices;
  // Ceilings only rise, so from time to time the lists are made afresh.
  if (work_ >= relistAt_ && !rows_.pricesMinimums()) {
    relistAt_ = work_ + kPassesBetweenListings * model.routeCount();
    std::fill(ceilings_.begin(), ceilings_.end(), -kInfinity);
    for (List& list : lists_) {
      list.blocks.clear();
      list.carriages.clear();
      list.count = 0;
    }
  }
  for (Demand demand = 0; demand < model.demandCount(); ++demand) {
    const double price = raised_[demand] = -lowered(-prices[demand]);
    if (price < ceilings_[demand]) continue;
    // The price of a minimum lowers an offer's cost, by any amount.
    const bool listsAll = rows_.pricesMinimums() || cheapest_[demand] == kInfinity;
    raiseCeiling(demand, listsAll ? kInfinity : price + kHeadroom * std::max(price - cheapest_[demand], 0.0));
  }
  for (int transport = 0; transport < model.sizes().transports; ++transport) {
    fleetPrices_[transport] = lowered(prices[rows_.rowOf(model.fleetLimitOf(transport))]);
  }
}

void Offers::raiseCeiling(Demand demand, double ceiling) {
  const double listed = std::exchange(ceilings_[demand], kInfinity);
  if (!problem_.isFinal(demand)) return;
  double next = kInfinity;
  forEachOffer(problem_, demand, [&](const Model::Place& place, double cost) {
    const double least = cost + floors_[place.plant * problem_.productCount() + place.product];
    if (least > ceiling) {
      next = std::min(next, least);
    } else if (least >= listed && least < kInfinity) {
      append(demand, place, cost);
    }
  });
  ceilings_[demand] = next;
}

void Offers::append(Demand demand, Model::Place place, double cost) {
  const Model& model = problem_.model;
  const int transports = model.sizes().transports;
  double amount = model.demands()[demand];
  if (const LaneShape& shape = model.laneShape(LimitKind::kLaneLimit); shape.isGiven) {
    double room = 0;
    for (place.transport = 0; place.transport < (shape.isByTransport ? transports : 1); ++place.transport) {
      room += model.limits()[model.laneOf(LimitKind::kLaneLimit, place)];
    }
    amount = std::min(amount, room);
  }
  List& list = listsOf(place.plant)[place.product];
  const int half = list.count++ % 2;
  if (half == 0) list.blocks.emplace_back();
  Block& block = list.blocks.back();
  block.amount[half] = amount;
  block.cost[half] = cost;
  block.demand[half] = demand;
  if (!pricesCarriage_) return;

  const std::array spares{rows_.spare(), rows_.spare()};
  list.carriages.resize(list.blocks.size() * transports, {.laneLimit = spares, .laneMinimum = spares});
  for (place.transport = 0; place.transport < transports; ++place.transport) {
    if (model.cost(place) == kInfinity) continue;
    Carriage& carriage = list.carriages[(list.blocks.size() - 1) * transports + place.transport];
    carriage.cost[half] = lowered(problem_.costOf(place));
    carriage.load[half] = model.load(place);
    carriage.laneLimit[half] = rows_.laneRowOf(LimitKind::kLaneLimit, place);
    carriage.laneMinimum[half] = rows_.laneRowOf(LimitKind::kLaneMinimum, place);
  }
}

inline Pair Offers::valueOf(const Carriage& carriage, int transport) const {
  const Pair value = carriage.cost + fleetPrices_[transport] * carriage.load;
  if (!rows_.pricesLanes()) return value;
  const Pair toll{prices_[carriage.laneLimit[0]], prices_[carriage.laneLimit[1]]};
  const Pair rebate{prices_[carriage.laneMinimum[0]], prices_[carriage.laneMinimum[1]]};
  return value + toll * lowered(1) + rebate * lowered(-1);
}

void Offers::priceCarriages(List& list) const {
  const int transports = problem_.model.sizes().transports;
  const Carriage* carriage = list.carriages.data();
  for (Block& block : list.blocks) {
    Pair least = valueOf(*carriage++, 0);
    for (int transport = 1; transport < transports; ++transport)
      least = simd::min(least, valueOf(*carriage++, transport));
    block.cost = least;
  }
}

double Offers::estimate(int site, std::span<const double> charges) {
  Site& own = sites_[site];
  const double* const prices = raised_.data();
  double gain = 0;
  double used = 0;
  int count = 0;
  const double* charge = charges.data();
  for (List& list : listsOf(site)) {
    if (pricesCarriage_) priceCarriages(list);
    const Pair charged = simd::both(lowered(*charge++));
    const Pair rent = simd::both(lowered(own.price * list.use));
    Pair gains{};
    Pair units{};
    for (Block& block : list.blocks) {
      const Pair reduced = block.cost + charged - Pair{prices[block.demand[0]], prices[block.demand[1]]};
      block.reduced = reduced;
      const Pair taken = simd::whereBelow(reduced + rent, Pair{}, block.amount);
      gains += block.amount * simd::min(reduced + rent, Pair{});
      units += taken;
    }
    gain += sumOf(gains);
    used += sumOf(units) * list.use;
    count += list.count + 1;
  }
  work_ += count + 8;
  own.isSolved = own.price == 0 && used <= own.room;
  LowSum value;
  value.add(own.price > 0 ? gain - own.price * own.room : gain, count);
  return own.value = value.value();
}

// The gain for a unit of the resource at which it runs out, by selection around a pivot. Any price gives a
// bound.
void Offers::findResourcePrice(int site, int count) {
  Site& own = sites_[site];
  double* const gains = gains_.data();
  double* const weights = weights_.data();
  double room = own.room;
  double pivot = own.price;
  own.price = own.tieShare = 0;
  for (; count > 0; pivot = gains[count / 2]) {
    gains[count] = weights[count] = 0;
    Pair above{};
    Pair all{};
    for (int at = 0; at < count; at += 2) {
      const Pair weight = simd::load(weights + at);
      above += simd::whereBelow(simd::both(pivot), simd::load(gains + at), weight);
      all += weight - simd::whereBelow(simd::load(gains + at), simd::both(pivot), weight);
    }
    const double better = sumOf(above);
    const double asGood = sumOf(all);
    const bool rises = better > room;
    if (!rises && asGood > room) {
      own.price = pivot;
      own.tieShare = (room - better) / (asGood - better);
      return;
    }
    if (!rises) room -= asGood;
    const double sign = rises ? 1 : -1;
    int kept = 0;
    for (int at = 0; at < count; ++at) {
      const double gain = gains[at];
      gains[kept] = gain;
      weights[kept] = weights[at];
      kept += sign * gain > sign * pivot ? 1 : 0;
    }
    count = kept;
    // Should rounding leave no offer on that side, this is near enough.
    if (rises) own.price = pivot;
  }
}

double Offers::solve(int site) {
  Site& own = sites_[site];
  if (std::exchange(own.isSolved, true)) return own.value;
  int count = 0;
  for (const List& list : listsOf(site)) {
    if (list.use == 0) continue;
    const double scale = -1 / list.use;
    for (const Block& block : list.blocks) {
      const Pair gain = block.reduced * scale;
      const Pair weight = block.amount * list.use;
      for (const int half : {0, 1}) {
        gains_[count] = gain[half];
        weights_[count] = weight[half];
        count += gain[half] > 0 ? 1 : 0;
      }
    }
  }
  findResourcePrice(site, count);

  double gain = 0;
  int terms = 0;
  for (const List& list : listsOf(site)) {
    const Pair rent = simd::both(lowered(own.price * list.use));
    Pair gains{};
    for (const Block& block : list.blocks) gains += block.amount * simd::min(block.reduced + rent, Pair{});
    gain += sumOf(gains);
    terms += list.count + 1;
  }
  work_ += 2 * terms + 16;
  LowSum value;
  value.add(gain - own.price * own.room, terms);
  return own.value = value.value();
}

void Offers::addUses(int site, std::span<double> uses, std::span<double> sent) {
  const Model& model = problem_.model;
  const int transports = model.sizes().transports;
  const Site& own = sites_[site];
  const Pair price = simd::both(own.price);
  const double tieShare = own.price > 0 ? own.tieShare : 0;
  double* total = &sent[site * problem_.productCount()];
  for (const List& list : listsOf(site)) {
    // With no use of the resource, any gain is worth having.
    const double scale = list.use > 0 ? -1 / list.use : -0x1p1000;
    const Carriage* carriages = list.carriages.data();
    Pair units{};
    for (const Block& block : list.blocks) {
      const Pair gain = block.reduced * scale;
      const Pair tied = block.amount * tieShare;
      const Pair flow =
          simd::whereBelow(price, gain, block.amount - tied) + (tied - simd::whereBelow(gain, price, tied));
      units += flow;
      uses[block.demand[0]] -= flow[0];
      uses[block.demand[1]] -= flow[1];
      if (!pricesCarriage_) continue;
      Pair left = flow;
      for (int transport = 0; transport < transports; ++transport) {
        const Carriage& carriage = *carriages++;
        const Pair others = simd::whereBelow(block.cost, valueOf(carriage, transport), left);
        const Pair carried = left - others;
        left = others;
        uses[rows_.rowOf(model.fleetLimitOf(transport))] += sumOf(carried * carriage.load);
        for (int half = 0; half < 2 && rows_.pricesLanes(); ++half) {
          uses[carriage.laneLimit[half]] += carried[half];
          uses[carriage.laneMinimum[half]] -= carried[half];
        }
      }
    }
    *total++ = sumOf(units);
  }
}

}  // namespace flowplan::sites
