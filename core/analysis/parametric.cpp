#include "core/analysis/parametric.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/simplex/listing.h"

namespace flowplan::analysis {
namespace {

using lp::Basis;
using simplex::Program;

// Values are not worked out afresh on the way, so rounding would build up in a longer walk.
constexpr int kMostPivots = 1000;
constexpr size_t kMostTiesTried = 10'000;
constexpr double kLeastRate = 1e-10;
// A piece that has no end is confirmed this many typical costs away.
constexpr double kFarAway = 1e12;

std::vector<Option> withPlan(std::vector<Option> options, const Plan& plan) {
  for (const Flow& flow : plan) options.push_back({flow.demand, flow.route});
  std::sort(options.begin(), options.end());
  return options;
}

}  // namespace

Parametric::Parametric(const Model& model, const Solution& optimum, const std::vector<Option>& wanted)
    : model_(model), restricted_(model, optimum, withPlan(wanted, optimum.plan)) {
  start();
}

void Parametric::start() {
  for (Demand demand = 0; demand < model_.demandCount(); ++demand) barIdle(demand, true);
  walk_.emplace(basis());
  workSeen_ = basis().work();
}

// A demand of 0 has a row, so that it can be asked about. Until it is, its other routes stay out of the way.
void Parametric::barIdle(Demand demand, bool isBarred) {
  if (model_.demands()[demand] > 0) return;
  const std::span<const Option> options = program().options();
  auto option = std::lower_bound(options.begin(), options.end(), Option{demand, kFromDepot});
  for (; option != options.end() && option->demand == demand; ++option) {
    const int variable = basis().rows() + static_cast<int>(option - options.begin());
    if (!simplex::isInflow(model_, *option) && basis().positionOf(variable) == Basis::kNotBasic)
      basis().bar(variable, isBarred);
  }
}

template <class Follow>
Piece Parametric::confirmed(Follow follow, std::span<const Entry> tolls, std::optional<Demand> woken) {
  for (;;) {
    if (woken) barIdle(*woken, false);
    Piece piece = follow();
    lp::SparseVector charged(tolls.begin(), tolls.end());
    for (Entry& toll : charged) toll.value *= costsMoved_;
    const bool holds = restricted_.confirm({walk_->dualChanges(), charged, woken});
    const bool hasPivoted = walk_->hasPivoted();
    walk_->goBack();
    if (woken) barIdle(*woken, true);
    if (hasPivoted) mayPivot();
    workSeen_ = basis().work();
    piece.isCut |= restricted_.hidesTies() && piece.length < kInfinity;
    if (holds) return piece;
    if (!restricted_.rebuild()) return {.slope = std::nullopt, .length = 0, .isCut = true};
    start();
  }
}

bool Parametric::mayPivot() {
  effort_ -= basis().work() - std::exchange(workSeen_, basis().work());
  return effort_ > 0 && walk_->pivotCount() < kMostPivots;
}

// Dual pivots. Before the first step they find the slope, and after it only those that keep the prices count.
Piece Parametric::followRow(int row, double sign) {
  Piece piece;
  for (;;) {
    const lp::SparseVector rises = basis().solveColumn(row);
    const auto stop = basis().firstValue(rises, -sign, 0, kLeastRate);
    const double length = !stop ? kInfinity : walk_->isZeroValue(stop->index) ? 0 : stop->length;
    if (length > 0 && !piece.slope) piece.slope = basis().program().costs[row] - basis().reducedCosts()[row];
    piece.length += length;
    if (!stop || (piece.slope && !walk_->hasTies() && !walk_->hasPivoted())) return piece;
    piece.isCut = !mayPivot();
    if (piece.isCut) return piece;

    const int position = stop->index;
    const auto rise =
        std::find_if(rises.begin(), rises.end(), [=](const Entry& entry) { return entry.index == position; });
    const double side = sign * rise->value < 0 ? -1 : 1;
    walk_->moveValues(rises, -sign * length);
    const lp::SparseVector& rates = basis().solveRow(position);
    const auto tie = basis().firstCost(rates, side, 0, kLeastRate);
    if (!tie && !piece.slope) walk_->moveCosts(rates, side * kFarAway * restricted_.typicalCost());
    if (!tie || (piece.slope && !walk_->isZeroCost(tie->index))) return piece;
    piece.isCut = !walk_->pivot(tie->index, position);
    if (piece.isCut) return piece;
    basis().values()[position] = 0;
  }
}

// How fast the reduced costs fall as the costs change at these rates.
lp::SparseVector Parametric::costRates(const lp::SparseVector& changes) {
  lp::SparseVector ofBasic;
  lp::SparseVector ofOthers;
  for (const auto [variable, change] : changes) {
    const int position = basis().positionOf(variable);
    position != Basis::kNotBasic ? ofBasic.push_back({position, change})
                                 : ofOthers.push_back({variable, -change});
  }
  if (ofBasic.empty()) return ofOthers;
  lp::SparseVector rates = basis().solveRows(ofBasic);
  const size_t sortedCount = ofOthers.size();
  for (const Entry& rate : rates) {
    const auto end = ofOthers.begin() + static_cast<std::ptrdiff_t>(sortedCount);
    const auto own = std::lower_bound(ofOthers.begin(), end, rate.index,
                                      [](const Entry& entry, int index) { return entry.index < index; });
    if (own != end && own->index == rate.index) {
      own->value += rate.value;
    } else {
      ofOthers.push_back(rate);
    }
  }
  return ofOthers;
}

// Primal pivots, in the same way. `changes` are by rising variable.
Piece Parametric::followCosts(const lp::SparseVector& changes) {
  const double farAway = kFarAway * restricted_.typicalCost();
  Piece piece;
  for (costsMoved_ = 0;;) {
    if (piece.length == 0) {
      piece.slope = 0;
      for (const auto [variable, change] : changes) {
        const int position = basis().positionOf(variable);
        if (position != Basis::kNotBasic && !walk_->isZeroValue(position))
          *piece.slope += change * basis().values()[position];
      }
    }
    const lp::SparseVector rates = costRates(changes);
    const auto tie = basis().firstCost(rates, 1, 0, kLeastRate);
    const double length = !tie ? kInfinity : walk_->isZeroCost(tie->index) ? 0 : tie->length;
    piece.length += length;
    costsMoved_ += tie ? length : farAway;
    walk_->moveCosts(rates, tie ? length : farAway);
    if (!tie || (piece.length > 0 && !walk_->isDegenerate() && !walk_->hasPivoted())) return piece;

    const auto stop = basis().firstValue(basis().solveColumn(tie->index), 1, 0, kLeastRate);
    if (!stop || (piece.length > 0 && !walk_->isZeroValue(stop->index))) return piece;
    piece.isCut = !mayPivot() || !walk_->pivot(tie->index, stop->index);
    if (piece.isCut) return piece;
  }
}

Piece Parametric::alongLimit(Limit limit, double sign) {
  // No listed route uses it.
  if (program().rowOf(limit) == Program::kAbsent) {
    const double room = sign > 0 ? kInfinity : model_.limits()[limit];
    return room > 0 ? Piece{0, room} : Piece{};
  }
  return confirmed([&] {
    const int row = program().rowOf(limit);
    Piece piece = followRow(row, sign);
    if (piece.slope) piece.slope = 0 - *piece.slope * program().unitsOfRow(row);
    piece.length /= program().unitsOfRow(row);
    return piece;
  });
}

Piece Parametric::alongDemand(Demand demand, double sign) {
  if (program().rowOf(demand) == Program::kAbsent || (sign < 0 && model_.demands()[demand] == 0)) return {};
  const auto follow = [&] {
    Piece piece = followRow(program().rowOf(demand), sign);
    if (piece.slope) *piece.slope *= program().unitsOf(demand);
    piece.length /= program().unitsOf(demand);
    return piece;
  };
  return confirmed(follow, {}, demand);
}

Piece Parametric::alongRouteCost(Option option, double sign) {
  Piece piece = confirmed([&] { return followCosts({{program().variableOf(option), sign}}); });
  const double units = program().unitsOf(option.demand);
  if (piece.slope) *piece.slope *= sign / units;
  piece.length *= units;
  return piece;
}

Piece Parametric::alongTolls(std::span<const Entry> tolls) {
  // In proportion to the largest, so that the rates are of order 1.
  double largest = 0;
  const auto follow = [&] {
    lp::SparseVector changes;
    int variable = basis().rows();
    for (const Option option : program().options()) {
      double change = 0;
      model_.forEachUse(option.demand, option.route, [&](Limit limit, double amount) {
        for (const Entry& toll : tolls) change += toll.index == limit ? toll.value * amount : 0;
      });
      if (change != 0) changes.push_back({variable, change / program().unitsOf(option.demand)});
      ++variable;
    }
    largest = 0;
    for (const Entry& change : changes) largest = std::max(largest, std::abs(change.value));
    if (largest == 0) largest = 1;
    for (Entry& change : changes) change.value /= largest;
    Piece piece = followCosts(changes);
    costsMoved_ /= largest;
    return piece;
  };
  Piece piece = confirmed(follow, tolls);
  if (piece.slope) *piece.slope *= largest;
  piece.length /= largest;
  return piece;
}

// Any other optimal plan gives a value to a variable that ties. Favouring that variable would find it.
bool Parametric::hasUniquePlan() {
  std::vector<int> ties;
  for (int variable = basis().rows(); variable < basis().program().variableCount(); ++variable) {
    const bool mayEnter = basis().positionOf(variable) == Basis::kNotBasic && !basis().isBarred(variable);
    if (mayEnter && walk_->isZeroCost(variable)) ties.push_back(variable);
  }
  const auto staysAtZero = [&](int variable) {
    const Piece piece = followCosts({{variable, -1}});
    walk_->goBack();
    return piece.length > 0 && piece.slope == 0;
  };
  return !restricted_.hidesTies() && ties.size() < kMostTiesTried &&
         std::all_of(ties.begin(), ties.end(), staysAtZero);
}

std::vector<Option> Parametric::nearestRoutes() {
  std::vector<std::pair<double, Option>> ranked;
  int variable = basis().rows();
  for (const Option option : program().options()) {
    const bool mayCarry = model_.demands()[option.demand] > 0 || simplex::isInflow(model_, option);
    if (option.route >= 0 && mayCarry) ranked.emplace_back(basis().reducedCosts()[variable], option);
    ++variable;
  }
  std::sort(ranked.begin(), ranked.end(), [](const auto& one, const auto& other) {
    return one.first != other.first ? one.first < other.first : one.second < other.second;
  });
  std::vector<Option> routes;
  routes.reserve(ranked.size());
  for (const auto& [reducedCost, option] : ranked) routes.push_back(option);
  return routes;
}

}  // namespace flowplan::analysis
