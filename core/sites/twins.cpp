#include "core/sites/twins.h"

#include <algorithm>
#include <tuple>

namespace flowplan::sites {
namespace {

bool haveSameResources(const Model& model, int one, int other) {
  const int resources = model.sizes().resources;
  const auto areSame = [&](std::span<const double> first, std::span<const double> second) {
    return std::equal(first.begin(), first.end(), second.begin());
  };
  for (const LimitKind kind : {LimitKind::kResource, LimitKind::kResourceMinimum}) {
    if (model.countOf(kind) == 0) continue;
    const auto amountsOf = [&](int site) {
      return model.limits().subspan(model.firstOf(kind) + model.resourceLimitOf(site, 0), resources);
    };
    if (!areSame(amountsOf(one), amountsOf(other))) return false;
  }
  for (int product = 0; product < model.sizes().products; ++product) {
    if (!areSame(model.resourceUse(product, one), model.resourceUse(product, other))) return false;
  }
  return true;
}

bool haveSameRules(const Model& model, int one, int other) {
  return std::all_of(model.siteRules().begin(), model.siteRules().end(), [&](const SiteRule& rule) {
    return std::count(rule.plants.begin(), rule.plants.end(), one) ==
           std::count(rule.plants.begin(), rule.plants.end(), other);
  });
}

bool haveSameRoutes(const Model& model, int one, int other) {
  for (Demand demand = 0; demand < model.demandCount(); ++demand) {
    for (int transport = 0; transport < model.sizes().transports; ++transport) {
      const Model::Place first = model.placeOf(demand, model.routeOf(one, transport));
      const Model::Place second = model.placeOf(demand, model.routeOf(other, transport));
      if (model.cost(first) != model.cost(second)) return false;
      if (model.cost(first) < kInfinity && model.load(first) != model.load(second)) return false;
    }
  }
  return true;
}

}  // namespace

Twins::Twins(const Problem& problem) {
  const Model& model = problem.model;
  if (model.hasLanes()) return;
  std::vector<std::tuple<double, double, int>> order;
  for (const int site : model.candidates()) {
    if (problem.start[site] == State::kFree && model.depotAtPlant(site) == Model::kNoDepot)
      order.emplace_back(problem.fingerprints[site], problem.fixedCosts[site], site);
  }
  std::sort(order.begin(), order.end());
  for (const auto& entry : order) {
    const int site = std::get<int>(entry);
    const auto alike =
        std::find_if(families_.rbegin(), families_.rend(), [&](const std::vector<int>& family) {
          return problem.fingerprints[family[0]] != problem.fingerprints[site];
        });
    const auto own = std::find_if(families_.rbegin(), alike, [&](const std::vector<int>& family) {
      return haveSameResources(model, family[0], site) && haveSameRules(model, family[0], site) &&
             haveSameRoutes(model, family[0], site);
    });
    (own != alike ? *own : families_.emplace_back()).push_back(site);
  }
  std::erase_if(families_, [](const std::vector<int>& family) { return family.size() < 2; });
}

bool Twins::propagate(States& states) const {
  for (const std::vector<int>& family : families_) {
    const auto is = [&](State state) { return [&states, state](int site) { return states[site] == state; }; };
    const auto openEnd = std::find_if(family.rbegin(), family.rend(), is(State::kOpen)).base();
    const auto closedFrom = std::find_if(family.begin(), family.end(), is(State::kClosed));
    if (closedFrom < openEnd) return false;
    std::for_each(family.begin(), openEnd, [&](int site) { states[site] = State::kOpen; });
    std::for_each(closedFrom, family.end(), [&](int site) { states[site] = State::kClosed; });
  }
  return true;
}

}  // namespace flowplan::sites
