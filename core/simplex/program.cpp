#include "core/simplex/program.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <utility>

namespace flowplan::simplex {
namespace {

// A limit keeps its row if the listed routes could use this share of it.
constexpr double kNearlyFull = 1 - 1e-9;
// The least growth, in mass, so that a tiny limit has a say in the choice of prices too.
constexpr double kLeastGrowth = 1e-6;

double powerOfTwoBelow(double positive) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &positive, sizeof bits);
  bits &= std::uint64_t{0x7FF} << 52;
  std::memcpy(&positive, &bits, sizeof bits);
  return positive;
}

DoubleDouble timesPowerOfTwo(const DoubleDouble& number, double power) {
  return {number.high * power, number.low * power};
}

}  // namespace

Program::Program(const Model& model, const Scaling& scaling, const Terms& terms,
                 std::span<const Option> options, const Start& start, SparseLu& lu)
    : model_(model), scaling_(scaling), rowOfLimit_(model.limitCount(), kAbsent) {
  for (int product = 0; product < model.sizes().products; ++product) {
    productUnits_.push_back(powerOfTwoBelow(scaling.unitMass(product)));
  }
  program_.typicalCost = terms.objective.costs() == Costs::kCounted ? scaling.typicalCost() : 1;
  chooseRows(terms, options);
  program_.entries.reserve(4 * limits_.size() + demands_.size() +
                           (model.sizes().resources + 4) * options_.size());
  addRows(terms, start);

  std::vector<int> basic;
  auto nextBasic = start.basic.begin();
  int demandRow = limitRowCount();
  for (const Option option : options_) {
    const bool feedsDepot = isInflow(model, option);
    while (!feedsDepot && demandOfRow(demandRow) != option.demand) ++demandRow;
    addRoute(terms.objective, option,
             feedsDepot ? rowOf(model.balanceOf(model.depotOf(option.demand), model.productOf(option.demand)))
                        : demandRow);
    while (nextBasic != start.basic.end() && *nextBasic < option) ++nextBasic;
    if (nextBasic != start.basic.end() && *nextBasic == option) basic.push_back(program_.variableCount() - 1);
  }
  addSlacks(terms, start, basic);
  basis_.emplace(program_, basic, lu);
}

void Program::chooseRows(const Terms& terms, std::span<const Option> options) {
  const int firstLane = model_.firstOf(LimitKind::kLaneLimit);
  std::vector<double> most(model_.limitCount());  // that the listed routes could use, but for the settled
  std::vector<DoubleDouble> used(firstLane);
  std::vector<std::pair<Limit, double>> laneUses;
  settled_.reserve(model_.demandCount());
  model_.preload(options);
  for (auto first = options.begin(), end = first; first != options.end(); first = end) {
    const Demand demand = first->demand;
    const double quantity = model_.demands()[demand];
    int choices = 0;
    for (; end != options.end() && end->demand == demand; ++end) choices += isInflow(model_, *end) ? 0 : 1;
    const bool hasRow = choices > 0 && (terms.keepsEveryRow || (choices > 1 && quantity > 0));
    if (hasRow) demands_.push_back(demand);
    for (auto option = first; option != end; ++option) {
      const bool feedsDepot = isInflow(model_, *option);
      if (hasRow || feedsDepot) {
        options_.push_back(*option);
        const double carried = feedsDepot || terms.keepsEveryRow ? kInfinity : quantity;
        model_.forEachUse(demand, option->route, [&](Limit limit, double amount) {
          most[limit] += amount > 0 ? amount * carried : 0;
        });
      } else if (quantity > 0) {
        settled_.push_back({demand, option->route, quantity});
        model_.forEachUse(demand, option->route, [&](Limit limit, double amount) {
          if (model_.limits()[limit] == kInfinity) return;
          if (limit < firstLane) return used[limit].addProduct(quantity, amount);
          laneUses.emplace_back(limit, quantity * amount);
          most[limit] += std::max(quantity * amount, 0.0);
        });
      }
    }
  }
  for (Limit limit = 0; limit < model_.limitCount(); ++limit) {
    const double amount = model_.limits()[limit];
    const double possible = most[limit] + (limit < firstLane ? std::max(used[limit].high, 0.0) : 0);
    if (amount == kInfinity || possible < kNearlyFull * amount) continue;
    if (possible == 0 && amount == 0 && model_.kindOf(limit) != LimitKind::kBalance) continue;
    rowOfLimit_[limit] = limitRowCount();
    limits_.push_back(limit);
    settledUse_.push_back(limit < firstLane ? used[limit] : DoubleDouble{});
  }
  for (const auto& [lane, quantity] : laneUses) {
    if (rowOf(lane) != kAbsent) settledUse_[rowOf(lane)] += quantity;
  }
}

DoubleDouble Program::rightSideOf(int row, double headroom) const {
  const double amount = model_.limits()[limits_[row]];
  DoubleDouble room = DoubleDouble{amount, headroom * std::abs(amount)} - settledUse_[row];
  return timesPowerOfTwo(room.normalised(), rowUnits_[row]);
}

void Program::addRows(const Terms& terms, const Start& start) {
  double leastMass = 1;
  for (Demand demand = 0; demand < model_.demandCount(); ++demand) {
    if (model_.demands()[demand] > 0)
      leastMass = std::min(leastMass, model_.demands()[demand] * unitsOf(demand));
  }
  for (int row = 0; row < limitRowCount(); ++row) {
    const Limit limit = limits_[row];
    rowUnits_.push_back(powerOfTwoBelow(scaling_.limitUnits(limit)));
    const double size = std::abs(model_.limits()[limit]) * rowUnits_[row];
    const bool isEquation = model_.kindOf(limit) == LimitKind::kBalance;
    const double growth = isEquation ? 0 : growthOf(limit) * std::clamp(size, kLeastGrowth, 1 / kLeastGrowth);
    const double price = std::isfinite(start.prices[limit]) ? start.prices[limit] : 0;
    program_.addRow({rightSideOf(row, terms.headroom), size > 0 ? size : leastMass, growth},
                    -price / rowUnits_[row]);
  }
  for (const Demand demand : demands_) {
    rowUnits_.push_back(unitsOf(demand));
    const double mass = model_.demands()[demand] * unitsOf(demand);
    program_.addRow({{mass}, mass > 0 ? mass : leastMass, 0}, 0);
  }
}

void Program::addRoute(const Objective& objective, Option option, int demandRow) {
  const double perMass = 1 / unitsOf(option.demand);
  program_.entries.push_back({demandRow, demandRow < limitRowCount() ? -rowUnits_[demandRow] * perMass : 1});
  model_.forEachUse(option.demand, option.route, [&](Limit limit, double amount) {
    const int row = rowOf(limit);
    if (row != kAbsent && amount != 0) program_.entries.push_back({row, amount * rowUnits_[row] * perMass});
  });
  program_.endColumn(objective.costOf(option.demand, option.route) * perMass);
}

// A slack is what is sold, and its opposite what is bought.
void Program::addSlacks(const Terms& terms, const Start& start, std::vector<int>& basic) {
  const auto add = [&](int row, double entry, double cost) {
    program_.entries.push_back({row, entry});
    return program_.endColumn(cost);
  };
  auto tight = start.tight.begin();
  for (int row = 0; row < limitRowCount(); ++row) {
    const LimitKind kind = model_.kindOf(limits_[row]);
    const bool isGlobal = kind == LimitKind::kResource || kind == LimitKind::kFleet;
    const double price = -program_.costs[row];
    const double reach = isGlobal ? terms.reach : kind == LimitKind::kLaneLimit ? terms.laneReach : kInfinity;
    const double floor = isGlobal ? std::max(price - reach, 0.0) : 0;
    slacks_.push_back(kind == LimitKind::kBalance ? kAbsent : add(row, 1, -floor));
    if (floor > 0) reachVariables_.push_back(slacks_.back());
    if (reach < kInfinity) reachVariables_.push_back(add(row, -1, price + reach));
    if ((isMinimum(kind) || kind == LimitKind::kBalance) && terms.missPrice < kInfinity) {
      missVariables_.push_back(add(row, -1, terms.missPrice));
    }
    while (tight != start.tight.end() && *tight < limits_[row]) ++tight;
    const bool isTight = tight != start.tight.end() && *tight == limits_[row];
    if (!isTight && slacks_.back() != kAbsent) basic.push_back(slacks_.back());
  }
}

void Program::setHeadroom(double headroom) {
  for (int row = 0; row < limitRowCount(); ++row) program_.rows[row].rightSide = rightSideOf(row, headroom);
  basis_->refreshValues();
}

// One that is basic at 0 holds a price at its bound all the same.
bool Program::pressesOnReach() const {
  return std::any_of(reachVariables_.begin(), reachVariables_.end(),
                     [&](int variable) { return basis_->positionOf(variable) != lp::Basis::kNotBasic; });
}

bool Program::misses() const {
  return std::any_of(missVariables_.begin(), missVariables_.end(), [&](int variable) {
    const int position = basis_->positionOf(variable);
    return position != lp::Basis::kNotBasic && basis_->exactValue(position).high > 0;
  });
}

int Program::rowOf(Demand demand) const {
  const auto found = std::lower_bound(demands_.begin(), demands_.end(), demand);
  return found != demands_.end() && *found == demand
             ? limitRowCount() + static_cast<int>(found - demands_.begin())
             : kAbsent;
}

int Program::variableOf(Option option) const {
  const auto found = std::lower_bound(options_.begin(), options_.end(), option);
  return found != options_.end() && *found == option
             ? program_.rowCount() + static_cast<int>(found - options_.begin())
             : kAbsent;
}

std::optional<Option> Program::optionOf(int variable) const {
  const auto at = static_cast<size_t>(variable - program_.rowCount());
  return at < options_.size() ? std::optional(options_[at]) : std::nullopt;
}

Prices Program::prices() const {
  Prices prices(std::vector<double>(model_.limitCount()));
  for (int row = 0; row < limitRowCount(); ++row) {
    const DoubleDouble& dual = basis_->exactDual(row);
    if (slacks_[row] == kAbsent ? dual.high != 0 : dual.high < 0)
      prices.set(limits_[row], timesPowerOfTwo(dual, -rowUnits_[row]));
  }
  return prices;
}

Plan Program::flows() const {
  Plan flows = settled_;
  for (size_t at = 0; at < options_.size(); ++at) {
    const int position = basis_->positionOf(program_.rowCount() + static_cast<int>(at));
    if (position == lp::Basis::kNotBasic) continue;
    const auto [demand, route] = options_[at];
    flows.push_back({demand, route, basis_->exactValue(position).high / unitsOf(demand)});
  }
  return flows;
}

Start Program::start() const {
  Start start{{}, {}, prices().high};
  const Plan basic = flows();
  start.basic.reserve(basic.size());
  for (const Flow& flow : basic) start.basic.push_back({flow.demand, flow.route});
  std::inplace_merge(start.basic.begin(), start.basic.begin() + static_cast<std::ptrdiff_t>(settled_.size()),
                     start.basic.end());
  for (int row = 0; row < limitRowCount(); ++row) {
    const bool isLoose = slacks_[row] != kAbsent && basis_->positionOf(slacks_[row]) != lp::Basis::kNotBasic;
    if (!isLoose || start.prices[limits_[row]] > 0) start.tight.push_back(limits_[row]);
  }
  return start;
}

}  // namespace flowplan::simplex
