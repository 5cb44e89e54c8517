#include "core/analysis/moving_plan.h"

#include <algorithm>
#include <cmath>

namespace flowplan::analysis {
namespace {

// A fall below this share of the largest is rounding.
constexpr double kLeastPivot = 1e-10;

// In a row or a demand of this size. The second term is the rounding of a total mass of 1.
bool isNothing(double value, double size) { return value <= 1e-11 * size + 1e-13; }

}  // namespace

MovingPlan::MovingPlan(const fast::Problem& problem, const fast::Vertex& vertex)
    : problem_(problem), falls_(problem.scaling.rows() + 1), keyLines_(problem.model.demandCount()) {
  const Model& model = problem.model;
  keys_.reserve(model.demandCount());
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    keys_.push_back(
        Column::of(problem, demand, model.demands()[demand] > 0 ? vertex.keys[demand] : kShortage));
  }
  const fast::Basis basis(problem, vertex);
  for (const auto& split : basis.columns()) {
    const int position = static_cast<int>(now_.columns.size());
    now_.columns.push_back(split ? Column::of(problem, split->demand, split->route)
                                 : Column::slack(position));
  }
  now_.values = basis.values();
  now_.inverse = basis.inverse();
  for (size_t position = 0; position < now_.columns.size(); ++position) {
    const Column& column = now_.columns[position];
    isDegenerate_ |= isNothing(now_.values[position], sizeOf(column));
    isDegenerate_ |= !column.isSlack() && massOn(keys_[column.demand]) == 0;
  }
}

double MovingPlan::massOf(int demand) const {
  const double given = problem_.model.demands()[demand] / keys_[demand].perMass;
  return pushedGrows_ && demand == pushed_ ? given + growth_ : given;
}

double MovingPlan::sizeOf(const Column& column) const {
  return column.isSlack() ? problem_.limit(column.row()) : massOf(column.demand);
}

bool MovingPlan::isBasic(const Column& column) const {
  if (!column.isSlack() && keys_[column.demand] == column) return true;
  return std::find(now_.columns.begin(), now_.columns.end(), column) != now_.columns.end();
}

double MovingPlan::massOn(const Column& route) const {
  const bool isKey = keys_[route.demand] == route;
  double mass = isKey ? massOf(route.demand) : 0;
  for (size_t position = 0; position < now_.columns.size(); ++position) {
    if (now_.columns[position].demand != route.demand) continue;
    if (isKey) mass -= now_.values[position];
    if (now_.columns[position] == route) mass = now_.values[position];
  }
  return isNothing(mass, massOf(route.demand)) ? 0 : mass;
}

void MovingPlan::addUse(const Column& route, double times) {
  problem_.forEachUse(route.demand, route.route,
                      [&](int row, double amount) { falls_[row] += times * amount; });
}

void MovingPlan::solveFor(const Column& entering) {
  std::fill(falls_.begin(), falls_.end(), 0);
  if (entering.isSlack()) {
    falls_[entering.row()] = 1;
  } else {
    addUse(entering, 1);
    addUse(keys_[entering.demand], -1);
  }
  now_.inverse.solve(falls_.data());
}

MovingPlan::Stop MovingPlan::aimAtLimit(int row, double sign) {
  std::fill(falls_.begin(), falls_.end(), 0);
  falls_[row] = -sign;
  now_.inverse.solve(falls_.data());
  return firstStop();
}

MovingPlan::Stop MovingPlan::aimAtDemand(int demand, double sign) {
  std::fill(falls_.begin(), falls_.end(), 0);
  addUse(keys_[demand], sign);
  now_.inverse.solve(falls_.data());
  pushed_ = demand;
  pushedKeyFall_ = -sign;
  pushedGrows_ = true;
  return firstStop();
}

MovingPlan::Stop MovingPlan::aimAtEntering(const Column& entering) {
  solveFor(entering);
  pushed_ = entering.isSlack() ? Stop::kNone : entering.demand;
  pushedKeyFall_ = 1;
  return firstStop();
}

// The primal ratio test. A key carries what its demand's splits do not.
MovingPlan::Stop MovingPlan::firstStop() {
  const std::span<const Column> columns = now_.columns;
  double largest = pushed_ == Stop::kNone ? 0 : 1;
  for (size_t position = 0; position < columns.size(); ++position) {
    largest = std::max(largest, std::abs(falls_[position]));
    if (!columns[position].isSlack()) keyLines_[columns[position].demand] = {};
  }
  if (pushed_ != Stop::kNone) keyLines_[pushed_] = {0, pushedKeyFall_};

  Stop first;
  double bestTicket = 0;
  const auto consider = [&](const Column& column, double value, double fall, Stop stop) {
    stop.length = isNothing(value, sizeOf(column)) ? 0 : value / fall;
    if (stop.length > first.length) return;
    const double ticket = lottery_.ticketFor(fall);
    if (stop.length == first.length && ticket < bestTicket) return;
    first = stop;
    bestTicket = ticket;
  };
  const auto considerKey = [&](int demand) {
    const KeyLine& line = keyLines_[demand];
    if (line.fall <= kLeastPivot * largest) return;
    consider(keys_[demand], massOf(demand) + line.value, line.fall, {.keyOf = demand});
  };

  for (int position = 0; position < static_cast<int>(columns.size()); ++position) {
    const double value = now_.values[position];
    const double fall = falls_[position];
    if (fall > kLeastPivot * largest) consider(columns[position], value, fall, {.position = position});
    if (columns[position].isSlack()) continue;
    keyLines_[columns[position].demand].value -= value;
    keyLines_[columns[position].demand].fall -= fall;
  }
  for (const Column& column : columns) {
    if (!column.isSlack()) considerKey(column.demand);
  }
  if (pushed_ != Stop::kNone) considerKey(pushed_);
  return first;
}

void MovingPlan::move(double length) {
  for (size_t position = 0; position < now_.values.size(); ++position) {
    now_.values[position] -= length * falls_[position];
  }
  if (pushedGrows_) growth_ -= length * pushedKeyFall_;
}

int MovingPlan::positionOf(const Stop& stop) {
  if (stop.keyOf == Stop::kNone) return stop.position;
  std::vector<Entry> splits;
  for (int position = 0; position < static_cast<int>(now_.columns.size()); ++position) {
    if (now_.columns[position].demand == stop.keyOf) splits.push_back({position, -1});
  }
  if (splits.empty()) return Stop::kNone;

  // Against the new key, the old one's value is minus the sum of the splits' values.
  const int position = splits.back().index;
  splits.pop_back();
  now_.inverse.append(ProductInverse::Shape::kRow, position, -1, splits);
  const Column oldKey = keys_[stop.keyOf];
  replaceKey(now_.columns[position]);
  now_.columns[position] = oldKey;
  now_.values[position] = 0;
  return position;
}

void MovingPlan::exchange(int position, const Column& entering, double value) {
  solveFor(entering);
  std::vector<Entry> entries;
  for (int other = 0; other < static_cast<int>(now_.columns.size()); ++other) {
    if (other != position && falls_[other] != 0) entries.push_back({other, falls_[other]});
  }
  now_.inverse.append(ProductInverse::Shape::kColumn, position, 1 / falls_[position], entries);
  now_.columns[position] = entering;
  now_.values[position] = value;
  hasPivoted_ = true;
}

void MovingPlan::replaceKey(const Column& key) {
  formerKeys_.push_back(keys_[key.demand]);
  keys_[key.demand] = key;
  hasPivoted_ = true;
}

void MovingPlan::mark() {
  marked_ = now_;
  markedKeys_ = formerKeys_.size();
  hasPivoted_ = false;
}

void MovingPlan::reset() {
  if (hasPivoted_) {
    now_ = marked_;
  } else {
    now_.values = marked_.values;
  }
  for (; formerKeys_.size() > markedKeys_; formerKeys_.pop_back()) {
    keys_[formerKeys_.back().demand] = formerKeys_.back();
  }
  hasPivoted_ = false;
  pushed_ = Stop::kNone;
  pushedGrows_ = false;
  growth_ = 0;
  lottery_ = {};
}

}  // namespace flowplan::analysis
