#include "core/sites/rows.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace flowplan::sites {
namespace {

// Against a demand's. A limit is broken by a smaller share of its size, as it adds up many demands.
constexpr double kLimitMobility = 3;

}  // namespace

Rows::Rows(const Problem& problem, const Rules& rules, bool pricesEveryRule) : problem_(problem) {
  const Model& model = problem.model;
  for (Demand demand = 0; demand < model.demandCount(); ++demand) {
    if (problem.isFinal(demand)) {
      add(1 / model.demands()[demand], -kInfinity, problem.shortageCosts[demand]);
    } else {
      add(0, 0, 0);
    }
  }
  spare_ = add(0, 0, 0);
  rowOfLimit_.assign(model.limitCount(), spare_);
  passages_.assign(problem.siteCount(), spare_);

  for (int site = 0; site < problem.siteCount(); ++site) {
    addResources(site);
    if (problem.feedsDepots[site] == 0 || problem.start[site] != State::kFree) continue;
    passages_[site] = count();
    for (const double total : problem.totals) addCapacity(site, total * (1 + 0x1p-36), 1);
  }
  for (int transport = 0; transport < model.sizes().transports; ++transport) {
    const Limit fleet = model.fleetLimitOf(transport);
    if (model.limits()[fleet] == kInfinity || problem.meanLoads[transport] == 0) continue;
    rowOfLimit_[fleet] = addCapacity(kNoOwner, model.limits()[fleet], problem.meanLoads[transport]);
  }
  for (Limit stock = model.firstOf(LimitKind::kStock); stock < model.endOf(LimitKind::kStock); ++stock) {
    if (model.limits()[stock] < kInfinity)
      rowOfLimit_[stock] = addCapacity(kNoOwner, model.limits()[stock], 1);
  }
  for (Limit lane = model.firstOf(LimitKind::kLaneLimit); lane < model.limitCount(); ++lane) {
    if (model.limits()[lane] < kInfinity) addLane(lane);
  }

  firstRule_ = count();
  // A site's worth moves by about its load times the demands' prices.
  const double load = std::accumulate(problem.totals.begin(), problem.totals.end(), problem.meanDemand) /
                      std::sqrt(problem.siteCount());
  for (int at = 0; at < static_cast<int>(rules.all().size()); ++at) {
    const SiteRule& rule = rules.all()[at];
    const bool isPriced = pricesEveryRule || !rules.isNested(at);
    add(isPriced && rule.atMost < static_cast<int>(rule.plants.size()) ? load / std::max(rule.atMost, 1) : 0);
    add(isPriced && rule.atLeast > 0 ? load / rule.atLeast : 0);
  }
}

int Rows::add(double mobility, double lowest, double highest) {
  mobilities_.push_back(mobility);
  lowest_.push_back(lowest);
  highest_.push_back(mobility > 0 ? highest : 0);
  return count() - 1;
}

// `use` is what a typical unit takes of it.
int Rows::addCapacity(int owner, double amount, double use) {
  capacities_.push_back({count(), owner, amount});
  return add(kLimitMobility / (use * std::max(std::abs(amount), use * problem_.meanDemand)));
}

// The price of a minimum on goods that go from depot to depot could make a circle pay, so it is left out.
void Rows::addResources(int site) {
  const Model& model = problem_.model;
  const bool feedsDepots = problem_.feedsDepots[site] != 0;
  const bool pricesMinimums =
      problem_.hasMinimum(site) && !(feedsDepots && model.depotAtPlant(site) != Model::kNoDepot);
  for (int resource = 0; resource < model.sizes().resources; ++resource) {
    double use = 0;
    for (int product = 0; product < problem_.productCount(); ++product) {
      use = std::max(use, model.resourceUse(product, site)[resource]);
    }
    const Limit limit = model.resourceLimitOf(site, resource);
    if (use > 0 && model.limits()[limit] < kInfinity &&
        (feedsDepots || resource != problem_.scarcest[site])) {
      rowOfLimit_[limit] = addCapacity(site, model.limits()[limit], use);
    }
    const Limit minimum = model.firstOf(LimitKind::kResourceMinimum) + limit;
    if (!pricesMinimums || !(model.limits()[minimum] < 0)) continue;
    rowOfLimit_[minimum] = addCapacity(site, model.limits()[minimum], use > 0 ? use : 1);
    pricesMinimums_ = true;
  }
}

void Rows::addLane(Limit lane) {
  const Model& model = problem_.model;
  const auto [kind, members] = model.keyOf(lane);
  const double amount = model.limits()[lane];
  const bool isIntoDepot = model.depotAtMarket(members.market) != Model::kNoDepot;
  if (isMinimum(kind)) {
    if (amount == 0 || (isIntoDepot && model.depotAtPlant(members.plant) != Model::kNoDepot)) return;
    pricesMinimums_ = true;
  } else if (!isIntoDepot) {
    double wanted = 0;
    double largest = 0;
    for (int product = 0; product < problem_.productCount(); ++product) {
      if (members.product != kNoMember && members.product != product) continue;
      const double demand = model.demands()[model.demandOf(members.market, product)];
      wanted += demand;
      largest = std::max(largest, demand);
    }
    // A lane of one offer bounds that offer's amount, and needs no price.
    const bool isOneOffer =
        wanted == largest && (members.transport == kNoMember || model.sizes().transports == 1);
    if (isOneOffer || wanted <= amount) return;
  }
  rowOfLimit_[lane] = addCapacity(members.plant, amount, 1);
  pricesLanes_ = true;
}

}  // namespace flowplan::sites
