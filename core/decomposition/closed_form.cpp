#include "core/decomposition/closed_form.h"

#include <algorithm>
#include <cmath>

namespace flowplan::decomposition {
namespace {

// Beyond this the box shrinks to a point, which needs no list.
constexpr size_t kMostRivals = 1 << 21;
// A wider box is left less often, and has more rivals in it.
constexpr double kBoxMargin = 1.6;
constexpr double kReachKept = 0.7;

}  // namespace

ClosedForm::ClosedForm(const Model& model)
    : model_(model),
      pricer_(model),
      widths_(model.sizes().transports + 1),
      rises_(widths_.size()),
      centre_(model.sizes().transports),
      reach_(centre_.size()),
      settled_(model),
      tally_(model) {}

Answer ClosedForm::solve(const RoundPrices& prices) {
  const bool isSameRound = hasSameOuterPrices(prices);
  const double* fleetPrices = &prices.byRow[model_.resourceLimitCount()];
  for (size_t transport = 0; isSameRound && transport < reach_.size(); ++transport) {
    reach_[transport] = std::max(reach_[transport], std::abs(fleetPrices[transport] - centre_[transport]));
  }
  if (!isSameRound || !isInBox(prices)) {
    placeBox(prices);
    if (!screen()) {
      lowest_ = prices;
      std::fill(widths_.begin(), widths_.end(), 0.0);
      screen();
    }
  }
  if (!hasAnswer_) return {.outcome = Outcome::kInfeasible};
  Answer answer{Outcome::kSolved, choose(prices), 0, prices.byRow};
  answer.value = valueOf(answer.column, prices);
  return answer;
}

bool ClosedForm::hasSameOuterPrices(const RoundPrices& prices) const {
  return !lowest_.byRow.empty() && prices.costs == lowest_.costs &&
         prices.allowsShortfall == lowest_.allowsShortfall && prices.byRow.back() == lowest_.byRow.back() &&
         std::equal(prices.byRow.begin(), prices.byRow.begin() + model_.resourceLimitCount(),
                    lowest_.byRow.begin());
}

bool ClosedForm::isInBox(const RoundPrices& prices) const {
  for (int transport = 0; transport < model_.sizes().transports; ++transport) {
    const int row = model_.fleetLimitOf(transport);
    const double rise = prices.byRow[row] - lowest_.byRow[row];
    if (rise < 0 || rise > widths_[transport]) return false;
  }
  return true;
}

// Round the prices, and wider than they have lately moved.
void ClosedForm::placeBox(const RoundPrices& prices) {
  lowest_ = prices;
  for (int transport = 0; transport < model_.sizes().transports; ++transport) {
    double& price = lowest_.byRow[model_.fleetLimitOf(transport)];
    const double radius = kBoxMargin * reach_[transport];
    const double highest = price + radius;
    centre_[transport] = price;
    price = std::max(price - radius, 0.0);
    widths_[transport] = highest - price;
    reach_[transport] *= kReachKept;
  }
}

// False if the list grew too long.
bool ClosedForm::screen() {
  pricer_.setPrices(std::span(lowest_.byRow).first(model_.limitCount()), lowest_.costs);
  settled_.clear();
  settledFlows_ = std::make_shared<Plan>();
  settledFlows_->reserve(model_.demandCount());
  rivals_.clear();
  contests_.clear();
  hasAnswer_ = true;
  for (int demand = 0; demand < model_.demandCount() && hasAnswer_; ++demand) {
    const double quantity = model_.demands()[demand];
    if (quantity == 0) continue;
    const size_t first = rivals_.size();
    listRivals(demand);
    hasAnswer_ = rivals_.size() > first;
    if (rivals_.size() == first + 1) {
      settled_.add(quantity, rivals_.back().unit);
      settledFlows_->push_back({demand, rivals_.back().route, quantity});
      rivals_.pop_back();
    } else {
      contests_.push_back({demand, static_cast<int>(rivals_.size())});
    }
    if (rivals_.size() > kMostRivals) return false;
  }
  return true;
}

// The best route at the lowest prices, and then whatever can beat it as they rise.
void ClosedForm::listRivals(int demand) {
  const Choice choice = pricer_.cheapest(demand);
  Rival best{choice.value, settled_.unitOf(demand, choice.route), choice.route};
  if (lowest_.costs == Costs::kIgnored && best.value < kInfinity) {
    pricer_.forEachAtMost(best.value, [&](Route route, double value) {
      if (model_.cost(demand, route) < best.unit.cost) best = {value, settled_.unitOf(demand, route), route};
    });
  }
  const double shortage = shortageValue(lowest_, model_.shortageCosts()[demand],
                                        settled_.shortfallWeight(model_.productOf(demand)));
  if (shortage < best.value)
    return rivals_.push_back({shortage, settled_.unitOf(demand, kShortage), kShortage});
  if (best.value == kInfinity) return;

  rivals_.push_back(best);
  const double width = widths_[best.unit.carrier];
  const double highest = best.value + width * best.unit.load;
  pricer_.forEachAtMost(highest, [&](Route route, double value) {
    if (route == best.route || value == highest) return;
    const Tally::Unit unit = settled_.unitOf(demand, route);
    if (unit.carrier != best.unit.carrier || value + width * unit.load < highest) {
      rivals_.push_back({value, unit, route});
    }
  });
  if (shortage < highest) rivals_.push_back({shortage, settled_.unitOf(demand, kShortage), kShortage});
}

Column ClosedForm::choose(const RoundPrices& prices) {
  for (int transport = 0; transport < model_.sizes().transports; ++transport) {
    const int row = model_.fleetLimitOf(transport);
    rises_[transport] = prices.byRow[row] - lowest_.byRow[row];
  }
  tally_ = settled_;
  Plan flows(contests_.size());
  Flow* flow = flows.data();
  const double* rises = rises_.data();
  const Rival* rival = rivals_.data();
  for (const auto [demand, end] : contests_) {
    const Rival* best = rival;
    double least = kInfinity;
    for (const Rival* last = rivals_.data() + end; rival != last; ++rival) {
      const double value = rival->value + rises[rival->unit.carrier] * rival->unit.load;
      best = value < least ? rival : best;
      least = std::min(least, value);
    }
    *flow = {demand, best->route, model_.demands()[demand]};
    tally_.add(flow++->quantity, best->unit);
  }
  Column column = tally_.column();
  column.commonFlows = settledFlows_;
  column.ownFlows = std::move(flows);
  return column;
}

}  // namespace flowplan::decomposition
