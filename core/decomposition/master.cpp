#include "core/decomposition/master.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <string>
#include <utility>

#include "core/model/validation.h"

namespace flowplan::decomposition {
namespace {

constexpr double kPlanValueRoundoff = 1e-15;
constexpr size_t kMostBytes = size_t{1} << 29;
constexpr size_t kLeastSpareColumns = 8;
constexpr size_t kUsualSpareColumns = 32;

// How many plans to keep. More save rounds, and slow each pivot.
size_t capacityFor(const Model& model, size_t limits) {
  const size_t bytes = model.demandCount() * sizeof(Flow) + (rowCount(model) + 3 * limits) * sizeof(double);
  const size_t affordable = kMostBytes / bytes;
  if (affordable < limits + kLeastSpareColumns) {
    throw InputError("the paper's method would have to hold " + std::to_string(limits + 1) + " plans of " +
                     std::to_string(model.demandCount()) +
                     " demands each, which is more than its memory allows; use the fast method");
  }
  return std::min(affordable, kUsualSpareColumns + 3 * limits);
}

// For a limit of 0: between the least that one demand can use and the most that a plan can.
double typicalUse(const Model& model, int row) {
  if (row == shortfallRow(model)) return 1;
  if (row >= model.endOf(LimitKind::kFleet))
    return std::max(model.mostFlow() / model.demandCount(), kSmallestQuantity);
  double least = kInfinity;
  double most = 0;
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    double perUnit = 0;
    if (row < model.resourceLimitCount()) {
      const int resources = model.sizes().resources;
      perUnit = model.resourceUse(model.productOf(demand), row / resources)[row % resources];
    } else {
      model.forEachOpenRoute(demand, [&](Route /*route*/, const Model::Place& place) {
        if (model.fleetLimitOf(place.transport) == row) perUnit = std::max(perUnit, model.load(place));
      });
    }
    const double use = model.demands()[demand] * perUnit;
    if (use > 0) least = std::min(least, use);
    most += use;
  }
  return most > 0 ? std::sqrt(least) * std::sqrt(most) : 1;
}

std::vector<lp::MasterRow> rowsOf(const Model& model, const std::vector<MasterLimit>& limits) {
  std::vector<lp::MasterRow> rows;
  rows.reserve(limits.size());
  for (const auto [row, amount] : limits)
    rows.push_back({amount, amount != 0 ? std::abs(amount) : typicalUse(model, row)});
  return rows;
}

}  // namespace

Master::Master(const Model& model, std::vector<MasterLimit> limits, double precision)
    : model_(&model),
      limits_(std::move(limits)),
      circleSize_(model.depots().empty() ? 1 : model.mostFlow()),
      precision_(precision),
      capacity_(capacityFor(model, limits_.size())),
      simplex_(rowsOf(model, limits_)),
      objective_{std::vector<double>(rowCount(model))},
      use_(limits_.size()) {}

void Master::setObjective(const RoundPrices& objective) {
  objective_ = objective;
  for (int at = 0; at < simplex_.columnCount(); ++at) simplex_.setCost(at, costOf(columns_[at]));
}

void Master::add(Column column) {
  if (columns_.size() >= capacity_) makeRoom();
  simplex_.addColumn(useOf(column), costOf(column));
  columns_.push_back(std::move(column));
}

void Master::admitLanes(const Column& column) {
  const Model& model = *model_;
  std::vector<MasterLimit> lanes;
  for (Limit lane = model.firstOf(LimitKind::kLaneLimit); lane < model.endOf(LimitKind::kLaneLimit); ++lane) {
    const double amount = model.limits()[lane];
    if (amount == kInfinity || column.use[lane] <= (column.isCircle ? 0 : amount)) continue;
    const auto isIt = [=](const MasterLimit& limit) { return limit.row == lane; };
    if (std::none_of(limits_.begin(), limits_.end(), isIt)) lanes.push_back({lane, amount});
  }
  if (lanes.empty()) return;
  limits_.insert(limits_.end(), lanes.begin(), lanes.end());
  capacity_ = capacityFor(model, limits_.size());
  use_.resize(limits_.size());
  simplex_.addRows(rowsOf(model, lanes), [&](int at, int row) { return columns_[at].use[limits_[row].row]; });
}

bool Master::bounds(const Column& circle) const {
  return std::any_of(limits_.begin(), limits_.end(),
                     [&](const MasterLimit& limit) { return circle.use[limit.row] > 0; });
}

void Master::readPrices(std::vector<double>& prices) const {
  prices.resize(limits_.size());
  for (size_t at = 0; at < limits_.size(); ++at) prices[at] = simplex_.price(static_cast<int>(at));
}

Verdict Master::priceOut(const Column& column) {
  const lp::MasterCost cost = costOf(column);
  const double reducedCost = simplex_.reducedCost(useOf(column), cost);
  return {reducedCost / sizeOf(column), simplex_.isImprovement(reducedCost, cost.value)};
}

std::vector<Share> Master::shares() const {
  std::vector<Share> shares;
  for (int at = 0; at < simplex_.columnCount(); ++at) {
    if (simplex_.weight(at) > 0)
      shares.push_back({&columns_[at], simplex_.weight(at) * sizeOf(columns_[at])});
  }
  return shares;
}

std::span<const double> Master::useOf(const Column& column) {
  for (size_t at = 0; at < limits_.size(); ++at) use_[at] = column.use[limits_[at].row] * sizeOf(column);
  return use_;
}

lp::MasterCost Master::costOf(const Column& column) const {
  const double value = valueOf(column, objective_);
  const double size = objective_.costs == Costs::kCounted ? column.gross : std::abs(value);
  return {value * sizeOf(column), (precision_ * size + kPlanValueRoundoff * std::abs(value)) * sizeOf(column),
          column.isCircle};
}

// Forgets the quarter of the plans outside the basis that are furthest from entering it.
void Master::makeRoom() {
  std::vector<std::pair<double, int>> idle;
  for (int at = 0; at < simplex_.columnCount(); ++at) {
    if (!simplex_.isBasic(at)) idle.emplace_back(simplex_.reducedCost(at), at);
  }
  std::sort(idle.begin(), idle.end(), std::greater());
  idle.resize((idle.size() + 3) / 4);
  std::sort(idle.begin(), idle.end(),
            [](const auto& one, const auto& other) { return one.second > other.second; });
  for (const auto& [reducedCost, at] : idle) {
    simplex_.removeColumn(at);
    std::swap(columns_[at], columns_.back());
    columns_.pop_back();
  }
}

}  // namespace flowplan::decomposition
