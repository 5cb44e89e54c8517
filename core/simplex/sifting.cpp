#include "core/simplex/sifting.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/lp/simplex.h"
#include "core/proof/proof.h"
#include "core/simplex/listing.h"

namespace flowplan::simplex {
namespace {

// Up to here it is quickest to list every route.
constexpr int kRoutesToListAtOnce = 3000;
constexpr double kReachInMargins = 3;
constexpr double kReachWidening = 4;
constexpr double kLeastReach = 1e-4;  // of a typical cost
constexpr int kMostWidenings = 40;    // after which prices are left free
// A saving below this share of the values is rounding.
constexpr double kRefinedNoise = 1e-27;

}  // namespace

Sifting::Sifting(const Model& model, const Scaling& scaling, Start start, double doubt)
    : model_(model), scaling_(scaling), start_(std::move(start)), reach_(doubt) {}

Sifting Sifting::branch(double priceFactor) const {
  Sifting other(model_, scaling_, start_, 1);
  for (double& price : other.start_.prices) price *= priceFactor;
  other.options_ = options_;
  return other;
}

// Drops what the objective does not allow, and gives each demand that has no basic route its cheapest.
void Sifting::completeStart(const Objective& objective) {
  std::erase_if(start_.basic,
                [&](Option option) { return objective.costOf(option.demand, option.route) == kInfinity; });
  for (Limit limit = 0; limit < model_.limitCount(); ++limit) {
    if (model_.limits()[limit] == kInfinity || !std::isfinite(start_.prices[limit])) start_.prices[limit] = 0;
  }
  std::optional<Pricer> pricer;
  std::vector<Option> keys;
  auto next = start_.basic.begin();
  for (Demand demand = 0; demand < model_.demandCount(); ++demand) {
    bool isServed = model_.demands()[demand] == 0;
    for (; next != start_.basic.end() && next->demand == demand; ++next) isServed |= !isInflow(model_, *next);
    if (isServed) continue;
    if (!pricer) pricer.emplace(model_).setPrices(start_.prices, objective.costs());
    const int depot = model_.depotOf(demand);
    const Choice choice =
        depot == Model::kNoDepot
            ? pricer->cheapest(demand)
            : Choice{kFromDepot, start_.prices[model_.balanceOf(depot, model_.productOf(demand))]};
    keys.push_back({demand, objective.costOf(demand, kShortage) < choice.value ? kShortage : choice.route});
  }
  if (!keys.empty()) merge(start_.basic, keys);
}

bool Sifting::takeStart(const Terms& terms) {
  completeStart(terms.objective);
  program_ = std::make_unique<Program>(model_, scaling_, terms, start_.basic, start_, *lu_);
  return lp::isOptimal(program_->basis());
}

// Gives whether a route that was not listed is cheaper than a basic one.
bool Sifting::list(const Terms& terms, bool isFirstRound) {
  const Objective& objective = terms.objective;
  Valuation valuation(model_, isFirstRound ? Prices(start_.prices) : program_->prices(), objective.costs());
  const auto valueOf = [&](Option option) {
    return option.route == kShortage ? DoubleDouble{objective.costOf(option.demand, kShortage)}
                                     : valuation.valueOf(option.demand, option.route);
  };
  const double rows = scaling_.sharedRows() + 1;
  const double demands = model_.demandCount();
  const double laneRoutes = model_.hasLanes() ? 2 * demands : 0;
  NearestRoutes nearest(
      static_cast<size_t>(demands + laneRoutes + 3 * std::sqrt(demands * rows) + 2 * rows + 100));
  std::vector<Option> cheaper;
  std::vector<Option> ofDepots;
  auto basic = start_.basic.begin();
  for (Demand demand = 0; demand < model_.demandCount(); ++demand) {
    const int depot = model_.depotOf(demand);
    if (depot == Model::kNoDepot && model_.demands()[demand] == 0) continue;
    const double unitMass = scaling_.unitMass(model_.productOf(demand));
    ExactChoice best = valuation.cheapest(demand);
    DoubleDouble price;
    if (depot == Model::kNoDepot) {
      while (basic->demand < demand) ++basic;
      price = valueOf(*basic);
      const DoubleDouble shortage = valueOf({demand, kShortage});
      if (!best.exists() || (shortage.high < kInfinity && (shortage - best.value).value() < 0))
        best = {kShortage, shortage};
      nearest.offer({demand, kShortage}, (shortage.high - best.value.value()) / unitMass);
    } else {
      price = valuation.prices()[model_.balanceOf(depot, model_.productOf(demand))];
      forEachOtherOption(objective, demand, [&](Route route) { ofDepots.push_back({demand, route}); });
      if (!best.exists()) continue;
    }
    nearest.offer(valuation.pricer(), demand, best.value.value(), unitMass);
    if ((price - best.value).value() > kRefinedNoise * std::abs(price.high))
      cheaper.push_back({demand, best.route});
  }
  const bool hasCheaper = merge(options_, cheaper) > 0;
  if (!isFirstRound && !hasCheaper && !program_->pressesOnReach()) return false;
  merge(options_, ofDepots);
  nearest.addTo(options_);
  margin_ = nearest.margin();
  return hasCheaper;
}

bool Sifting::solve(const Terms& given, Monitor& monitor) {
  Terms terms = given;
  const bool isCounted = terms.objective.costs() == Costs::kCounted;
  const double typical = isCounted ? scaling_.typicalCost() : 1;
  completeStart(terms.objective);
  bool isWhole = model_.routeCount() <= kRoutesToListAtOnce;
  if (!isWhole) {
    merge(options_, start_.basic);
    list(terms, /*isFirstRound=*/true);
    terms.reach = std::max({reach_, kReachInMargins * margin_, kLeastReach * typical});
    terms.reach = std::min(terms.reach, std::max(reach_, typical));
    terms.laneReach = typical;
  }
  for (int widenings = 0; !monitor.shouldStop();) {
    if (isWhole) options_ = everyOption(model_, terms.objective);
    program_.reset();
    program_ = std::make_unique<Program>(model_, scaling_, terms, options_, start_, *lu_);
    lp::optimise(program_->basis(), monitor);
    start_ = program_->start();
    completeStart(terms.objective);
    const double bound = isCounted && monitor.hasListener() ? boundAt(model_, start_.prices) : kInfinity;
    monitor.reportRound(std::isfinite(bound) ? std::optional(bound) : std::nullopt);
    if (monitor.shouldStop()) break;
    if (isWhole) return true;
    const bool hasCheaper = list(terms, /*isFirstRound=*/false);
    if (!program_->pressesOnReach()) {
      if (!hasCheaper) return true;
      continue;
    }
    isWhole = ++widenings == kMostWidenings;
    terms.reach *= isWhole ? kInfinity : kReachWidening;
    terms.laneReach = std::max(terms.reach, 2 * terms.laneReach);
  }
  return false;
}

}  // namespace flowplan::simplex
