#include "core/analysis/restricted_basis.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "core/simplex/finish.h"
#include "core/simplex/listing.h"

namespace flowplan::analysis {
namespace {

using simplex::Program;

constexpr int kMostRoutesToListAll = 20'000;
constexpr size_t kNearestRoutes = 5'000;
constexpr long kPassesToConfirm = 20;
constexpr long kRoutesToConfirm = 20'000'000;  // besides
constexpr int kOptionsInAllRebuilds = 1'000'000;
// Reduced costs within this share of a typical cost tie on paper.
constexpr double kCostTie = 1e-11;

// Sifting makes every route's reduced cost right, even at an idle depot, which a proof has no need of.
simplex::Start optimalStart(const Model& model, const Scaling& scaling, const Solution& optimum) {
  Monitor monitor;
  const double doubt = kCostTie * scaling.typicalCost();
  simplex::Finish finish = simplex::finish(
      model, scaling, {simplex::startAt(model, optimum.plan, optimum.prices), doubt}, monitor);
  if (finish.solution.status != Status::kOptimal)
    throw std::runtime_error("no optimal basis was found for ranging");
  return std::move(finish.basis);
}

}  // namespace

RestrictedBasis::RestrictedBasis(const Model& model, const Solution& optimum,
                                 const std::vector<Option>& wanted)
    : model_(model),
      scaling_(model),
      start_(optimalStart(model, scaling_, optimum)),
      prices_(start_.prices),
      rises_(model.demandCount()),
      routesLeft_(kRoutesToConfirm + kPassesToConfirm * model.routeCount()) {
  const Objective objective(model);
  std::erase_if(start_.basic,
                [&](Option option) { return objective.costOf(option.demand, option.route) == kInfinity; });
  Pricer pricer(model);
  pricer.setPrices(prices_);
  std::vector<Option> keys;
  for (Demand demand = 0; demand < model.demandCount(); ++demand) {
    leastUnitMass_ = std::min(leastUnitMass_, scaling_.unitMass(model.productOf(demand)));
    if (model.demands()[demand] > 0) continue;
    const int depot = model.depotOf(demand);
    Choice key = depot == Model::kNoDepot
                     ? pricer.cheapest(demand)
                     : Choice{kFromDepot, prices_[model.balanceOf(depot, model.productOf(demand))]};
    if (model.shortageCosts()[demand] < key.value) key = {kShortage, model.shortageCosts()[demand]};
    if (key.value < kInfinity) keys.push_back({demand, key.route});
  }
  simplex::merge(start_.basic, keys);
  if (model.routeCount() <= kMostRoutesToListAll) {
    options_ = simplex::everyOption(model, objective);
  } else {
    listNearest(objective);
    simplex::merge(options_, start_.basic);
    simplex::merge(options_, wanted);
  }
  rebuildsLeft_ = 2 + kOptionsInAllRebuilds / static_cast<int>(options_.size() + kNearestRoutes);
  build();
}

// Each demand's runner-up ends the range of its route's cost, however far off it is.
void RestrictedBasis::listNearest(const Objective& objective) {
  simplex::NearestRoutes nearest(kNearestRoutes + start_.basic.size());
  Pricer pricer(model_);
  pricer.setPrices(prices_);
  clearances_.assign(model_.demandCount(), kInfinity);
  for (Demand demand = 0; demand < model_.demandCount(); ++demand) {
    simplex::forEachOtherOption(objective, demand, [&](Route route) { options_.push_back({demand, route}); });
    const int product = model_.productOf(demand);
    const int depot = model_.depotOf(demand);
    const double least = std::min(pricer.evaluate(demand), depot == Model::kNoDepot
                                                               ? model_.shortageCosts()[demand]
                                                               : prices_[model_.balanceOf(depot, product)]);
    if (least == kInfinity) continue;
    const double unitMass = scaling_.unitMass(product);
    nearest.offer(pricer, demand, least, unitMass);
    const double tied = least + kCostTie * typicalCost() * unitMass;
    const std::span<const double> values = pricer.values();
    int runnerUp = -1;
    double second = kInfinity;
    for (int slot = 0; slot < static_cast<int>(values.size()); ++slot) {
      if (values[slot] <= tied || values[slot] >= second) continue;
      second = values[runnerUp = slot];
    }
    if (runnerUp >= 0) options_.push_back({demand, pricer.routeAt(runnerUp)});
    clearances_[demand] = (second - least) / unitMass;
  }
  nearest.addTo(options_);
  margin_ = nearest.margin() > kCostTie * typicalCost() ? nearest.margin() : 0;
  for (double& clearance : clearances_) clearance = margin_ > 0 ? std::max(clearance, margin_) : 0;
}

void RestrictedBasis::build() {
  program_.reset();
  program_ = std::make_unique<Program>(model_, scaling_,
                                       simplex::Terms{.objective = Objective(model_), .keepsEveryRow = true},
                                       options_, start_, lu_);
}

bool RestrictedBasis::rebuild() {
  std::sort(pending_.begin(), pending_.end());
  if (rebuildsLeft_ == 0 || simplex::merge(options_, std::exchange(pending_, {})) == 0) return false;
  --rebuildsLeft_;
  build();
  return true;
}

// For a unit of mass.
double RestrictedBasis::largestUse(Limit limit) const {
  const auto [kind, members] = model_.keyOf(limit);
  if (kind == LimitKind::kFleet) return model_.routes().largestLoad() / leastUnitMass_;
  if (members.resource == kNoMember) return 1 / scaling_.unitMass(members.product);
  double largest = 0;
  for (int product = 0; product < model_.sizes().products; ++product) {
    largest = std::max(
        largest, model_.resourceUse(product, members.plant)[members.resource] / scaling_.unitMass(product));
  }
  return largest;
}

bool RestrictedBasis::isUndercut(Demand demand, double rise) {
  const int depot = model_.depotOf(demand);
  const int product = model_.productOf(demand);
  const int row = program_->rowOf(demand);
  if (depot == Model::kNoDepot && row == Program::kAbsent) return false;
  const double price = depot != Model::kNoDepot
                           ? prices_[model_.balanceOf(depot, product)]
                           : program_->basis().exactDual(row).high * program_->unitsOf(demand) + rise;
  double least = price - 1e3 * kCostTie * (std::abs(price) + typicalCost() * scaling_.unitMass(product));
  std::optional<Route> best;
  model_.forEachOpenRoute(demand, [&](Route route, const Model::Place& place) {
    double value = model_.cost(place);
    model_.forEachUse(place, [&](Limit limit, double amount) { value += prices_[limit] * amount; });
    if (value >= least || program_->variableOf({demand, route}) != Program::kAbsent) return;
    least = value;
    best = route;
  });
  routesLeft_ -=
      static_cast<long>(model_.routes().pairs().countAt(model_.marketOf(demand))) * model_.sizes().transports;
  if (best) pending_.push_back({demand, *best});
  return best.has_value();
}

bool RestrictedBasis::confirm(const Move& move) {
  if (margin_ == kInfinity) return true;
  double largestRent = 0;  // the most that any one price has changed a route's value
  std::vector<Demand> suspects;
  std::vector<Limit> changed;
  const auto changePrice = [&](Limit limit, double change) {
    prices_[limit] += change;
    changed.push_back(limit);
    if (limit < model_.firstOf(LimitKind::kLaneLimit)) {
      largestRent = std::max(largestRent, std::abs(change) * largestUse(limit));
      return;
    }
    const int market = model_.keyOf(limit).members.market;
    for (int product = 0; product < model_.sizes().products; ++product)
      suspects.push_back(model_.demandOf(market, product));
  };
  for (const auto [row, change] : move.duals) {
    if (row < program_->limitRowCount()) {
      changePrice(program_->limitOfRow(row), -change * program_->unitsOfRow(row));
    } else {
      rises_[program_->demandOfRow(row)] = change * program_->unitsOfRow(row);
    }
  }
  for (const auto [limit, toll] : move.tolls) changePrice(limit, toll);

  const double fall = largestRent * (2 * model_.sizes().resources + 3);
  const auto suspect = [&](Demand demand) {
    const double rise = rises_[demand] / scaling_.unitMass(model_.productOf(demand));
    if (fall + rise > (1 + 1e3 * kCostTie) * clearances_[demand]) suspects.push_back(demand);
  };
  for (Demand demand = 0; demand < model_.demandCount() && fall > 0; ++demand) suspect(demand);
  for (const Entry& dual : move.duals) {
    if (fall == 0 && dual.index >= program_->limitRowCount()) suspect(program_->demandOfRow(dual.index));
  }
  std::sort(suspects.begin(), suspects.end());
  suspects.erase(std::unique(suspects.begin(), suspects.end()), suspects.end());
  bool holds = suspects.empty() || routesLeft_ > 0;
  for (const Demand demand : suspects) {
    const bool takesPart =
        model_.demands()[demand] > 0 || model_.depotOf(demand) != Model::kNoDepot || move.woken == demand;
    if (routesLeft_ <= 0 || (takesPart && isUndercut(demand, rises_[demand]))) holds = false;
  }

  for (const Limit limit : changed) prices_[limit] = start_.prices[limit];
  for (const Entry& dual : move.duals) {
    if (dual.index >= program_->limitRowCount()) rises_[program_->demandOfRow(dual.index)] = 0;
  }
  return holds;
}

}  // namespace flowplan::analysis
