#include "core/simplex/tidy.h"

#include <algorithm>
#include <cmath>

#include "core/simplex/program.h"

namespace flowplan::simplex {
namespace {

constexpr int kShortDigits = 9;
constexpr double kPriceDust = 1e-14;  // of a typical price

constexpr double kUnseenCost = 1e-10;     // of all that a plan pays
constexpr double kLastDigits = 1.0 / 16;  // of dust

double grossOf(const Model& model, const Plan& flows) {
  double gross = 0;
  for (const Flow& flow : flows) {
    const double cost = model.cost(flow.demand, flow.route);
    if (cost < kInfinity) gross += std::abs(flow.quantity * cost);
  }
  return gross;
}

}  // namespace

double shortened(double value, double slack) {
  const double exponent = kShortDigits - std::ceil(std::log10(value));
  const double power = std::pow(10.0, std::abs(exponent));
  const double rounded =
      exponent >= 0 ? std::round(value * power) / power : std::round(value / power) * power;
  return std::abs(rounded - value) <= slack ? rounded : value;
}

Plan tidied(const Model& model, Plan flows, size_t first, double dust) {
  double largestDemand = 0;
  for (const double demand : model.demands()) largestDemand = std::max(largestDemand, demand);
  // Between two nearly equal histograms, flows the size of dust can be all that the plan pays for.
  double gross = -1;
  const auto isPaidFor = [&](const Flow& flow) {
    if (gross < 0) gross = grossOf(model, flows);
    const double cost = model.cost(flow.demand, flow.route);
    return cost < kInfinity && std::abs(flow.quantity * cost) > kUnseenCost * gross;
  };
  for (auto begin = flows.begin() + static_cast<std::ptrdiff_t>(first), end = begin; begin != flows.end();
       begin = end) {
    const Demand demand = begin->demand;
    const bool isAtDepot = model.depotOf(demand) != Model::kNoDepot;
    auto largest = begin;
    for (; end != flows.end() && end->demand == demand; ++end)
      largest = end->quantity > largest->quantity ? end : largest;
    const double slack = dust * (isAtDepot ? largestDemand : model.demands()[demand]);
    for (auto flow = begin; flow != end; ++flow) {
      if (flow->quantity > slack || (flow == largest && !isAtDepot)) continue;
      if (flow->quantity > kLastDigits * slack && isPaidFor(*flow)) continue;
      if (!isAtDepot) largest->quantity += flow->quantity;
      flow->quantity = 0;
    }
    for (auto flow = begin; flow != end && dust > 0; ++flow) {
      const bool isAll = std::abs(flow->quantity - model.demands()[demand]) <= dust * model.demands()[demand];
      if (flow->quantity > 0)
        flow->quantity = isAll ? model.demands()[demand]
                               : shortened(flow->quantity, std::min(slack, 1e3 * dust * flow->quantity));
    }
  }
  std::erase_if(flows, [](const Flow& flow) { return flow.quantity <= 0 || flow.route == kFromDepot; });
  return flows;
}

Prices tidied(const Model& model, const Scaling& scaling, Prices prices, double typical) {
  for (Limit limit = 0; limit < model.limitCount(); ++limit) {
    const double price = prices.high[limit];
    if (price <= 0 || price == std::floor(price)) continue;
    const double slack = kPriceDust * typical * scaling.limitUnits(limit);
    const double plain = price <= slack ? 0 : shortened(price, slack);
    if (plain != price) prices.set(limit, {plain});
  }
  return prices;
}

}  // namespace flowplan::simplex
