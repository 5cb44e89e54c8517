#include "core/proof/bound.h"

#include <cmath>
#include <utility>

namespace flowplan {

Bound::Bound(const Model& model, Prices prices, const Objective& objective, Unreached unreached)
    : model_(model), objective_(objective), valuation_(model, std::move(prices), objective.costs()) {
  exists_ = addUpLimits() && !valuation_.findPaths(unreached);
  if (!exists_) return;
  pathError_ = valuation_.pathError() * static_cast<double>(model.depots().size());
  ways_.resize(model.demandCount());
  bool isFinite = true;
  for (Demand demand = 0; demand < model.demandCount(); ++demand) {
    const int depot = model.depotOf(demand);
    if (depot == Model::kNoDepot) {
      ways_[demand] = valuation_.cheapest(demand);
    } else {
      const int product = model.productOf(demand);
      ways_[demand] = {valuation_.wayInto(depot, product),
                       valuation_.prices()[model.balanceOf(depot, product)]};
    }
    if (model.demands()[demand] == 0) continue;
    const DoubleDouble price = priceOf(demand);
    isFinite &= price.high < kInfinity;
    if (isFinite) needed_.addProduct(price, model.demands()[demand]);
  }
  if (pathError_ > 0) needed_.error += pathError_ * model.mostFlow();
  if (!isFinite) needed_ = {kInfinity};
}

bool Bound::addUpLimits() {
  const Prices& prices = valuation_.prices();
  const std::span<const double> limits = model_.limits();
  for (Limit limit = 0; limit < model_.limitCount(); ++limit) {
    if (prices.high[limit] == 0 || (limits[limit] == 0 && model_.kindOf(limit) == LimitKind::kBalance))
      continue;
    if (!(prices.high[limit] > 0 && prices.high[limit] < kInfinity && limits[limit] < kInfinity))
      return false;
    available_.addProduct(prices[limit], limits[limit]);
  }
  return true;
}

double Bound::value() const {
  if (!exists_) return -kInfinity;
  if (needed_.high == kInfinity) return kInfinity;
  const DoubleDouble bound = needed_ - available_;
  DoubleDouble least = bound.normalised();
  least += -bound.error;
  least = least.normalised();
  return least.low < 0 ? std::nextafter(least.high, -kInfinity) : least.high;
}

DoubleDouble Bound::priceOf(Demand demand) const {
  const ExactChoice& way = ways_[demand];
  const double shortage = objective_.costOf(demand, kShortage);
  if (shortage == kInfinity) return way.value;
  if (way.exists() && (way.value - DoubleDouble{shortage}).value() < 0) return way.value;
  return {shortage, 0, way.value.error};
}

std::vector<double> Bound::demandPrices() const {
  std::vector<double> prices(model_.demandCount());
  for (Demand demand = 0; demand < model_.demandCount(); ++demand) {
    prices[demand] =
        (model_.depotOf(demand) == Model::kNoDepot ? priceOf(demand) : ways_[demand].value).value();
  }
  return prices;
}

}  // namespace flowplan
