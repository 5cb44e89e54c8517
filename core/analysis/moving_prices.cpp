#include "core/analysis/moving_prices.h"

#include <algorithm>
#include <cmath>

namespace flowplan::analysis {
namespace {

// A rate below this share of the largest is rounding, and so is a reduced cost below this share of its terms.
constexpr double kLeastPivot = 1e-10;
constexpr double kTie = 1e-12;

// Any column that ties already will do, and where all costs are equal there are millions.
constexpr int kEnoughTies = 16;
// How far down the ranking one ratio test may always read, and may ever read.
constexpr std::int64_t kShortestScan = 2048;
constexpr std::int64_t kLongestScan = 250'000;

std::vector<double> largestUses(const fast::Problem& problem) {
  const Model& model = problem.model;
  std::vector<double> largest(model.limitCount());
  std::vector<double> loads(model.routesPerDemand());
  for (int product = 0; product < model.sizes().products; ++product) {
    const double perMass = 1 / problem.scaling.unitMass(product);
    const double* uses = model.resourceUse(product, 0).data();
    for (int limit = 0; limit < model.resourceLimitCount(); ++limit) {
      largest[limit] = std::max(largest[limit], uses[limit] * perMass);
    }
    for (int market = 0; market < model.sizes().markets; ++market) {
      const double* row = model.loads(market, product);
      for (size_t route = 0; route < loads.size(); ++route) {
        loads[route] = std::max(loads[route], row[route] * perMass);
      }
    }
  }
  for (int route = 0; route < model.routesPerDemand(); ++route) {
    double& fleet = largest[model.fleetLimitOf(model.transportOf(route))];
    fleet = std::max(fleet, loads[route]);
  }
  return largest;
}

}  // namespace

MovingPrices::MovingPrices(const fast::Problem& problem, const MovingPlan& plan,
                           std::span<const double> prices, std::span<const int> keys)
    : problem_(problem),
      plan_(plan),
      ranking_(problem, prices, keys),
      largestUses_(largestUses(problem)),
      now_{{prices.begin(), prices.end()}, {prices.begin(), prices.end()}},
      rates_(now_),
      sides_(problem.scaling.rows() + 1) {
  for (int demand = 0; demand < problem.model.demandCount(); ++demand) {
    const Column& key = plan.keyOf(demand);
    const double mass = problem.model.demands()[demand] / key.perMass;
    if (key.cost < kInfinity) typicalValue_ += mass * (std::abs(key.cost) + key.rentAt(prices));
  }
}

double MovingPrices::priceOf(int limit) const {
  return isTied(Column::slack(problem_.scaling.rowOf(limit))) ? 0 : now_.prices[limit];
}

double MovingPrices::extraOn(const Column& route, const State& state) const {
  return route.rentAt(state.rents) + (route == surcharged_ ? state.surcharge : 0);
}

double MovingPrices::valueOf(const Column& route) const { return route.cost + extraOn(route, now_); }

double MovingPrices::reducedCostOf(const Column& column) const {
  double terms = typicalValue_ + now_.spread + std::abs(now_.surcharge);
  double reducedCost = 0;
  if (column.isSlack()) {
    reducedCost =
        now_.prices[problem_.scaling.limitOf(column.row())] / problem_.scaling.rowUnits(column.row());
  } else {
    const double least = valueOf(plan_.keyOf(column.demand));
    reducedCost = valueOf(column) - least;
    terms += std::abs(column.cost) + std::abs(least);
  }
  return reducedCost > kTie * terms ? reducedCost : 0;
}

std::vector<Column> MovingPrices::ties(size_t most) {
  std::vector<Column> found;
  const auto add = [&](const Column& column) {
    if (found.size() < most && isTied(column) && !plan_.isBasic(column)) found.push_back(column);
  };
  for (int row = 0; row < problem_.scaling.rows(); ++row) add(Column::slack(row));
  for (const Column& key : plan_.formerKeys()) {
    if (key.cost < kInfinity) add(key);
  }
  for (size_t rank = 0; found.size() < most; ++rank) {
    const Ranking::Ranked* next = ranking_.at(rank);
    if (!next || (next->reducedCost > now_.spread + kLeastPivot * typicalValue_ && !isTied(next->column)))
      break;
    add(next->column);
  }
  return found;
}

Column MovingPrices::include(int demand) {
  included_ = demand;
  Column cheapest = Column::of(problem_, demand, kShortage);
  for (int route = 0; route < problem_.model.routesPerDemand(); ++route) {
    const Column column = Column::of(problem_, demand, route);
    if (valueOf(column) < valueOf(cheapest)) cheapest = column;
  }
  return cheapest;
}

MovingPrices::Tie MovingPrices::aimAtLeaving(int position, double sign, double reach) {
  std::fill(sides_.begin(), sides_.end(), 0);
  sides_[position] = sign;
  rates_.surcharge = 0;
  solveForRates({});
  return firstTie(reach);
}

MovingPrices::Tie MovingPrices::aimAtRouteCost(const Column& route, double sign) {
  surcharged_ = route;
  aimAtCosts({}, sign);
  return firstTie(kInfinity);
}

MovingPrices::Tie MovingPrices::aimAtTolls(std::span<const double> tolls) {
  aimAtCosts(tolls, 0);
  return firstTie(kInfinity);
}

// Prices must make up for the change in each split's cost against its key's.
void MovingPrices::aimAtCosts(std::span<const double> tolls, double surcharge) {
  const auto changeOf = [&](const Column& route) {
    return tolls.empty() ? (route == surcharged_ ? surcharge : 0) : route.rentAt(tolls);
  };
  const std::span<const Column> columns = plan_.columns();
  for (size_t position = 0; position < columns.size(); ++position) {
    const Column& column = columns[position];
    sides_[position] = column.isSlack() ? 0 : changeOf(plan_.keyOf(column.demand)) - changeOf(column);
  }
  rates_.surcharge = surcharge;
  solveForRates(tolls);
}

void MovingPrices::solveForRates(std::span<const double> tolls) {
  const fast::Scaling& scaling = problem_.scaling;
  std::fill(rates_.prices.begin(), rates_.prices.end(), 0);
  double largest = 0;
  if (std::any_of(sides_.begin(), sides_.end(), [](double side) { return side != 0; })) {
    plan_.inverse().solveTransposed(sides_.data());
    for (int row = 0; row < scaling.rows(); ++row) {
      rates_.prices[scaling.limitOf(row)] = sides_[row] * scaling.rowUnits(row);
      largest = std::max(largest, std::abs(sides_[row]));
    }
    effort_ -= static_cast<std::int64_t>(plan_.inverse().work() + 4 * rates_.prices.size());
  }
  rates_.rents = rates_.prices;
  for (size_t limit = 0; limit < tolls.size(); ++limit) rates_.rents[limit] += tolls[limit];
  rates_.spread = largest > 0 || !tolls.empty() ? spreadOf(rates_.rents) : 0;
  leastRate_ =
      kLeastPivot * std::max({largest, std::abs(rates_.surcharge), tolls.empty() ? 0 : spreadOf(tolls)});
}

// A route draws on one plant and one fleet.
double MovingPrices::spreadOf(std::span<const double> rents) const {
  const auto widest = [&](int begin, int end, int together) {
    double highest = 0;
    double lowest = 0;
    for (int first = begin; first < end; first += together) {
      double up = 0;
      double down = 0;
      for (int limit = first; limit < first + together; ++limit) {
        (rents[limit] > 0 ? up : down) += rents[limit] * largestUses_[limit];
      }
      highest = std::max(highest, up);
      lowest = std::min(lowest, down);
    }
    return highest - lowest;
  };
  const Model& model = problem_.model;
  return widest(0, model.resourceLimitCount(), model.sizes().resources) +
         widest(model.resourceLimitCount(), model.limitCount(), 1);
}

// The dual ratio test.
MovingPrices::Tie MovingPrices::firstTie(double reach) {
  first_ = {.length = reach};
  bestTicket_ = 0;
  tiesAtZero_ = 0;
  const bool rentsMove = rates_.spread > 0;
  if (surcharged_) {
    const bool keyRises = plan_.keyOf(surcharged_->demand) == *surcharged_ && rates_.surcharge > 0;
    if (rentsMove || keyRises) considerRoutesOf(surcharged_->demand);
    consider(*surcharged_);
  }
  for (int row = 0; row < problem_.scaling.rows(); ++row) {
    if (sides_[row] < 0) consider(Column::slack(row));
  }
  if (!rentsMove) return first_;
  if (included_) considerRoutesOf(*included_);
  for (const Column& key : plan_.formerKeys()) consider(key);
  considerRanked();
  return first_;
}

void MovingPrices::consider(const Column& column) {
  if (column.cost == kInfinity) return;
  const double rate = column.isSlack()
                          ? sides_[column.row()]
                          : extraOn(column, rates_) - extraOn(plan_.keyOf(column.demand), rates_);
  if (rate >= -leastRate_) return;
  const double length = reducedCostOf(column) / -rate;
  if (length > first_.length) return;
  tiesAtZero_ += static_cast<int>(length == 0);
  const double ticket = lottery_.ticketFor(-rate);
  if ((length == first_.length && ticket < bestTicket_) || plan_.isBasic(column)) return;
  first_ = {length, column, rate};
  bestTicket_ = ticket;
}

void MovingPrices::considerRoutesOf(int demand) {
  for (int route = kShortage; route < problem_.model.routesPerDemand() && tiesAtZero_ < kEnoughTies;
       ++route) {
    consider(Column::of(problem_, demand, route));
  }
}

void MovingPrices::considerRanked() {
  const std::int64_t most = std::clamp(effort_, kShortestScan, kLongestScan);
  const double drift = now_.spread + kLeastPivot * typicalValue_;
  for (std::int64_t rank = 0; tiesAtZero_ < kEnoughTies; ++rank, --effort_) {
    const Ranking::Ranked* next = ranking_.at(rank);
    if (!next) return;
    const double soonest = std::max(0.0, next->reducedCost - drift) / rates_.spread;
    if (soonest > first_.length || (soonest == first_.length && rank == most && first_.entering)) return;
    if (rank == most) {
      first_ = {.length = soonest, .isCut = true};
      return;
    }
    consider(next->column);
  }
}

void MovingPrices::move(double length) {
  for (size_t limit = 0; limit < now_.prices.size(); ++limit) {
    now_.prices[limit] += length * rates_.prices[limit];
    now_.rents[limit] += length * rates_.rents[limit];
  }
  now_.surcharge += length * rates_.surcharge;
  now_.spread += length * rates_.spread;
}

void MovingPrices::reset() {
  now_ = marked_;
  surcharged_.reset();
  included_.reset();
  lottery_ = {};
}

}  // namespace flowplan::analysis
