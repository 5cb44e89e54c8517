#include "core/sites/problem.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace flowplan::sites {

double commonUnit(double one, double other) {
  if (one == other) return one;
  const auto isWhole = [](double number) { return number == std::floor(number) && number < 0x1p53; };
  if (!isWhole(one) || !isWhole(other)) return 0;
  return static_cast<double>(std::gcd(static_cast<std::int64_t>(one), static_cast<std::int64_t>(other)));
}

Problem::Problem(const Model& of, Objective aim)
    : model(of),
      objective(std::move(aim)),
      start(siteCount(), State::kOpen),
      fixedCosts(siteCount()),
      shortageCosts(model.demandCount()),
      totals(productCount()),
      reach(siteCount() * productCount()),
      meanLoads(model.sizes().transports),
      feedsDepots(siteCount()),
      fingerprints(siteCount()),
      scarcest(siteCount(), -1) {
  int wanted = 0;
  for (Demand demand = 0; demand < model.demandCount(); ++demand) {
    const double amount = model.demands()[demand];
    shortageCosts[demand] = objective.costOf(demand, kShortage);
    totals[model.productOf(demand)] += amount;
    wanted += amount > 0 ? 1 : 0;
    if (shortageCosts[demand] < kInfinity) ceiling += amount * std::abs(shortageCosts[demand]);
  }
  if (wanted > 0) meanDemand = std::accumulate(totals.begin(), totals.end(), 0.0) / wanted;
  for (const int site : model.candidates()) {
    start[site] = State::kFree;
    fixedCosts[site] = countsCosts() ? model.fixedCosts()[site] : 0;
    ceiling += fixedCosts[site];
  }
  stake = ceiling / static_cast<double>(model.candidates().size() + 1);
  surveyRoutes();
  ceiling = 2 * (ceiling + model.mostFlow() * dearestPath);
  if (ceiling == 0) ceiling = 1;
  if (stake == 0) stake = ceiling / 100;
  findScarcest();
  findGrain();
  settleSites();
}

bool Problem::hasMinimum(int site) const {
  if (model.countOf(LimitKind::kResourceMinimum) == 0) return false;
  const auto minimums = model.limits().subspan(
      model.firstOf(LimitKind::kResourceMinimum) + model.resourceLimitOf(site, 0), model.sizes().resources);
  return std::any_of(minimums.begin(), minimums.end(), [](double amount) { return amount < 0; });
}

void Problem::surveyRoutes() {
  const bool hasFleets = model.hasFleetLimit();
  std::vector<double> counts(meanLoads.size());
  double dearest = 0;
  for (Demand demand = 0; demand < model.demandCount(); ++demand) {
    const bool isDepot = model.depotOf(demand) != Model::kNoDepot;
    const double needed = isDepot || shortageCosts[demand] < kInfinity ? 0 : model.demands()[demand];
    int last = -1;
    model.forEachOpenRoute(demand, [&](Route, const Model::Place& place) {
      const double cost = costOf(place);
      dearest = std::max(dearest, std::abs(cost));
      fingerprints[place.plant] += (cost + 1) * (demand + 1.0);
      if (hasFleets) {
        meanLoads[place.transport] += model.load(place);
        ++counts[place.transport];
      }
      if (isDepot) feedsDepots[place.plant] = 1;
      if (std::exchange(last, place.plant) != place.plant) {
        reach[place.plant * productCount() + place.product] += needed;
      }
    });
  }
  for (size_t transport = 0; transport < counts.size(); ++transport) {
    meanLoads[transport] /= std::max(counts[transport], 1.0);
  }
  dearestPath = dearest * static_cast<double>(model.depots().size() + 1);
}

void Problem::findScarcest() {
  for (int site = 0; site < siteCount(); ++site) {
    double leastRoom = kInfinity;
    for (int resource = 0; resource < model.sizes().resources; ++resource) {
      double wanted = 0;
      for (int product = 0; product < productCount(); ++product) {
        wanted += totals[product] * model.resourceUse(product, site)[resource];
      }
      const double room = model.limits()[model.resourceLimitOf(site, resource)] / wanted;
      if (!(room < leastRoom)) continue;
      leastRoom = room;
      scarcest[site] = resource;
    }
  }
}

// Where only the sites cost anything, as when the fewest are sought that reach every market.
void Problem::findGrain() {
  const auto isPaid = [](double cost) { return cost != 0 && cost < kInfinity; };
  if (dearestPath > 0 || ceiling >= 0x1p40 || std::any_of(shortageCosts.begin(), shortageCosts.end(), isPaid))
    return;
  if (std::any_of(fixedCosts.begin(), fixedCosts.end(), [](double cost) { return cost != std::floor(cost); }))
    return;
  costUnit = std::accumulate(fixedCosts.begin(), fixedCosts.end(), 0.0, commonUnit);
}

// A lane's minimum keeps its plant open, and a site that costs nothing and binds nothing may as well be.
void Problem::settleSites() {
  for (Limit lane = model.firstOf(LimitKind::kLaneMinimum); lane < model.limitCount(); ++lane) {
    if (model.limits()[lane] < 0) start[model.keyOf(lane).members.plant] = State::kOpen;
  }
  std::vector<char> isCounted(siteCount());
  for (const SiteRule& rule : model.siteRules()) {
    if (rule.atMost >= static_cast<int>(rule.plants.size())) continue;
    for (const int site : rule.plants) isCounted[site] = 1;
  }
  for (const int site : model.candidates()) {
    if (fixedCosts[site] == 0 && isCounted[site] == 0 && !hasMinimum(site)) start[site] = State::kOpen;
  }
}

}  // namespace flowplan::sites
