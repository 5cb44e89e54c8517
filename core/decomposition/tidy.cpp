#include "core/decomposition/tidy.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/proof/proof.h"

namespace flowplan::decomposition {
namespace {

constexpr int kShortDigits = 7;

// The number of a few decimal digits that lies within `slack`, if there is one.
double shortened(double value, double slack) {
  const double exponent = kShortDigits - std::ceil(std::log10(value));
  const double power = std::pow(10.0, std::abs(exponent));
  const double rounded =
      exponent >= 0 ? std::round(value * power) / power : std::round(value / power) * power;
  return std::abs(rounded - value) <= slack ? rounded : value;
}

bool usesWhatIsNotThere(const Model& model, const Flow& flow) {
  bool does = false;
  model.forEachUse(flow.demand, flow.route,
                   [&](int limit, double amount) { does |= amount > 0 && model.limits()[limit] == 0; });
  return does;
}

}  // namespace

Plan tidied(const Model& model, Plan plan, double dust) {
  std::erase_if(plan, [&](const Flow& flow) {
    const double share = flow.quantity / model.demands()[flow.demand];
    return share <= dust || (share <= kProofTolerance && usesWhatIsNotThere(model, flow));
  });
  std::sort(plan.begin(), plan.end(), [](const Flow& one, const Flow& other) {
    return std::pair(one.demand, one.route) < std::pair(other.demand, other.route);
  });
  for (Flow& flow : plan) {
    const double demand = model.demands()[flow.demand];
    const bool isWhole = std::abs(flow.quantity - demand) <= dust * demand;
    flow.quantity = isWhole ? demand : shortened(flow.quantity, dust * demand);
  }
  return plan;
}

std::vector<double> tidied(const Model& model, std::vector<double> prices, double cost, double dust) {
  for (int limit = 0; limit < model.limitCount(); ++limit) {
    double& price = prices[limit];
    if (price == 0) continue;
    const double worth = price * model.limits()[limit];
    if (worth > 0 && worth <= dust * cost) {
      price = 0;
    } else if (worth == 0 && dust <= kDust) {
      // A price that just keeps a route out can be a hair too low, and on a limit of 0 more costs nothing.
      price *= 1 + kDust;
    } else {
      price = shortened(price, std::min(dust, kDust) * price);
    }
  }
  return prices;
}

}  // namespace flowplan::decomposition
