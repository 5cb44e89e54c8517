#include "core/analysis/ranking.h"

#include <algorithm>
#include <limits>
#include <tuple>

#include "core/pricing/pricer.h"

namespace flowplan::analysis {
namespace {

constexpr size_t kFirstCount = 4096;

struct Contender {
  double reducedCost;
  int demand;
  int route;

  bool operator<(const Contender& other) const {
    return std::tie(reducedCost, demand, route) < std::tie(other.reducedCost, other.demand, other.route);
  }
};

}  // namespace

Ranking::Ranking(const fast::Problem& problem, std::span<const double> prices, std::span<const int> keys)
    : problem_(problem), prices_(prices), keys_(keys) {
  rankFirst(kFirstCount);
}

void Ranking::rankFirst(size_t count) {
  const Model& model = problem_.model;
  std::vector<Contender> contenders;
  double ceiling = std::numeric_limits<double>::max();
  const auto trim = [&] {
    std::sort(contenders.begin(), contenders.end());
    isWhole_ &= contenders.size() <= count;
    if (contenders.size() <= count) return;
    contenders.resize(count);
    ceiling = contenders.back().reducedCost;
  };

  Pricer pricer(model);
  pricer.setPrices(prices_);
  isWhole_ = true;
  for (int demand = 0; demand < model.demandCount(); ++demand) {
    if (model.demands()[demand] == 0) continue;
    const double least = std::min(pricer.evaluate(demand), model.shortageCosts()[demand]);
    const double unitMass = problem_.unitMassOf(demand);
    const auto consider = [&](int route, double value) {
      const double reducedCost = (value - least) / unitMass;
      if (reducedCost < ceiling && route != keys_[demand]) contenders.push_back({reducedCost, demand, route});
    };
    consider(kShortage, model.shortageCosts()[demand]);
    for (int route = 0; route < model.routesPerDemand(); ++route) consider(route, pricer.values()[route]);
    if (contenders.size() >= 2 * count) trim();
  }
  trim();

  ranked_.reserve(contenders.size());
  for (size_t rank = ranked_.size(); rank < contenders.size(); ++rank) {
    const Contender& next = contenders[rank];
    ranked_.push_back({Column::of(problem_, next.demand, next.route), next.reducedCost});
  }
}

}  // namespace flowplan::analysis
