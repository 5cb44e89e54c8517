#include "core/sites/inflows.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace flowplan::sites {

Inflows::Inflows(const Problem& problem, const Rows& rows)
    : problem_(problem),
      rows_(rows),
      charges_(problem.siteCount() * problem.productCount()),
      values_(problem.model.depots().size() * problem.productCount()),
      ways_(values_.size()),
      drawn_(values_.size()) {
  for (int site = 0; site < problem.siteCount(); ++site) {
    for (int product = 0; product < problem.productCount(); ++product) {
      firstUse_.push_back(static_cast<int>(uses_.size()));
      problem.model.forEachPlantUse(product, site, [&](Limit limit, double amount) {
        if (rows.rowOf(limit) != rows.spare() && amount != 0) uses_.push_back({rows.rowOf(limit), amount});
      });
    }
  }
  firstUse_.push_back(static_cast<int>(uses_.size()));
  listLegs();
}

void Inflows::listLegs() {
  const Model& model = problem_.model;
  const auto forEachLeg = [&](auto visit) {
    for (int depot = 0; depot < static_cast<int>(model.depots().size()); ++depot) {
      for (int product = 0; product < problem_.productCount(); ++product) {
        model.forEachOpenRoute(model.demandOf(model.depots()[depot].market, product),
                               [&](Route, const Model::Place& place) { visit(depot, place); });
      }
    }
  };
  firstLeg_.assign(charges_.size() + 1, 0);
  forEachLeg([&](int, const Model::Place& place) { ++firstLeg_[at(place.plant, place.product)]; });
  std::partial_sum(firstLeg_.begin(), firstLeg_.end(), firstLeg_.begin());
  legs_.resize(firstLeg_.back());
  forEachLeg([&](int depot, const Model::Place& place) {
    const double cost = problem_.costOf(place);
    legs_[--firstLeg_[at(place.plant, place.product)]] = {lowered(cost),
                                                          lowered(model.load(place)),
                                                          place.plant,
                                                          depot,
                                                          rows_.rowOf(model.fleetLimitOf(place.transport)),
                                                          rows_.laneRowOf(LimitKind::kLaneLimit, place),
                                                          rows_.laneRowOf(LimitKind::kLaneMinimum, place)};
  });
}

double Inflows::price(std::span<const double> prices, const States& states) {
  for (size_t making = 0; making < charges_.size() && !uses_.empty(); ++making) {
    LowSum charge;
    for (int use = firstUse_[making]; use < firstUse_[making + 1]; ++use) {
      charge += prices[uses_[use].row] * uses_[use].amount;
    }
    charges_[making] = charge.value();
  }
  const Model& model = problem_.model;
  if (model.depots().empty()) return 0;
  if (uses_.empty()) std::fill(charges_.begin(), charges_.end(), 0);

  reached_.clear();
  LowSum own;
  const int depots = static_cast<int>(model.depots().size());
  for (int product = 0; product < problem_.productCount(); ++product) {
    findWays(product, prices, states);
    for (int depot = 0; depot < depots; ++depot) {
      const auto [site, market] = model.depots()[depot];
      const double value = values_[product * depots + depot];
      charges_[at(site, product)] = lowered(charges_[at(site, product)]) + lowered(value);
      const Demand demand = model.demandOf(market, product);
      const double amount = model.demands()[demand];
      drawn_[product * depots + depot] = value < problem_.shortageCosts[demand] ? amount : 0;
      if (amount > 0) own += amount * std::min(value, problem_.shortageCosts[demand]);
    }
  }
  return own.value();
}

void Inflows::sendFrom(int site, int product, double value, std::span<const double> prices) {
  const int first = product * static_cast<int>(problem_.model.depots().size());
  const double charge =
      lowered(charges_[at(site, product)]) + lowered(prices[rows_.passageOf(site, product)]);
  const bool pricesLanes = rows_.pricesLanes();
  for (int way = firstLeg_[at(site, product)], end = firstLeg_[at(site, product) + 1]; way < end; ++way) {
    const Leg& leg = legs_[way];
    double step = leg.cost + charge + prices[leg.fleet] * leg.load;
    if (pricesLanes) step += lowered(prices[leg.laneLimit]) + lowered(-prices[leg.laneMinimum]);
    if (!(value + step < values_[first + leg.to])) continue;
    values_[first + leg.to] = value + step;
    ways_[first + leg.to] = way;
    if (problem_.model.depotAtPlant(site) == Model::kNoDepot) continue;
    queue_.emplace_back(value + step, leg.to);
    std::push_heap(queue_.begin(), queue_.end(), std::greater());
  }
}

// By Dijkstra's method, since no leg between depots has a negative value.
void Inflows::findWays(int product, std::span<const double> prices, const States& states) {
  const Model& model = problem_.model;
  const int depots = static_cast<int>(model.depots().size());
  const std::span<double> values = std::span(values_).subspan(product * depots, depots);
  for (int depot = 0; depot < depots; ++depot) {
    values[depot] =
        model.hasStock(depot, product) ? prices[rows_.rowOf(model.stockOf(depot, product))] : kInfinity;
    ways_[product * depots + depot] = kFromStock;
  }
  for (int site = 0; site < problem_.siteCount(); ++site) {
    if (states[site] != State::kClosed && model.depotAtPlant(site) == Model::kNoDepot)
      sendFrom(site, product, 0, prices);
  }
  double least = 0;
  for (int depot = 0; depot < depots; ++depot) {
    if (values[depot] < kInfinity) queue_.emplace_back(values[depot], depot);
    least = std::min(least, values[depot]);
  }
  std::make_heap(queue_.begin(), queue_.end(), std::greater());
  while (!queue_.empty()) {
    std::pop_heap(queue_.begin(), queue_.end(), std::greater());
    const auto [value, depot] = queue_.back();
    queue_.pop_back();
    if (value > values[depot]) continue;
    reached_.push_back(product * depots + depot);
    const int site = model.depots()[depot].plant;
    if (states[site] != State::kClosed) sendFrom(site, product, value, prices);
  }
  // Each leg of a way has rounded a sum that lies between the least start and the way's end.
  for (double& value : values) value -= value < kInfinity ? 0x1p-52 * depots * (std::abs(value) - least) : 0;
}

void Inflows::addUses(std::span<double> sent, std::span<double> uses) {
  const Model& model = problem_.model;
  const int depots = static_cast<int>(model.depots().size());
  for (int product = 0; product < problem_.productCount(); ++product) {
    for (int depot = 0; depot < depots; ++depot) {
      drawn_[product * depots + depot] += sent[at(model.depots()[depot].plant, product)];
    }
  }
  for (auto place = reached_.rbegin(); depots > 0 && place != reached_.rend(); ++place) {
    const double amount = drawn_[*place];
    if (amount == 0) continue;
    const int product = *place / depots;
    if (ways_[*place] == kFromStock) {
      uses[rows_.rowOf(model.stockOf(*place % depots, product))] += amount;
      continue;
    }
    const Leg& leg = legs_[ways_[*place]];
    uses[leg.fleet] += amount * leg.load;
    uses[leg.laneLimit] += amount;
    uses[leg.laneMinimum] -= amount;
    uses[rows_.passageOf(leg.from, product)] += amount;
    sent[at(leg.from, product)] += amount;
    if (const int from = model.depotAtPlant(leg.from); from != Model::kNoDepot)
      drawn_[product * depots + from] += amount;
  }
  for (size_t making = 0; making < sent.size() && !uses_.empty(); ++making) {
    for (int use = firstUse_[making]; use < firstUse_[making + 1]; ++use) {
      uses[uses_[use].row] += sent[making] * uses_[use].amount;
    }
  }
}

}  // namespace flowplan::sites
