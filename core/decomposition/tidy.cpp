#include "core/decomposition/tidy.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace flowplan::decomposition {
namespace {

constexpr double kDust = 1e-12;
constexpr int kShortDigits = 8;

// The number of a few decimal digits that lies within `slack`, if there is one.
double shortened(double value, double slack) {
  const double exponent = kShortDigits - std::ceil(std::log10(value));
  const double power = std::pow(10.0, std::abs(exponent));
  const double rounded =
      exponent >= 0 ? std::round(value * power) / power : std::round(value / power) * power;
  return std::abs(rounded - value) <= slack ? rounded : value;
}

}  // namespace

Plan tidied(const Model& model, Plan plan) {
  std::erase_if(plan,
                [&](const Flow& flow) { return flow.quantity <= kDust * model.demands()[flow.demand]; });
  std::sort(plan.begin(), plan.end(), [](const Flow& one, const Flow& other) {
    return std::pair(one.demand, one.route) < std::pair(other.demand, other.route);
  });
  for (Flow& flow : plan) {
    const double demand = model.demands()[flow.demand];
    const double slack = kDust * demand;
    flow.quantity = std::abs(flow.quantity - demand) <= slack ? demand : shortened(flow.quantity, slack);
  }
  return plan;
}

std::vector<double> tidied(const Model& model, std::vector<double> prices, double cost) {
  for (int limit = 0; limit < model.limitCount(); ++limit) {
    double& price = prices[limit];
    if (price == 0) continue;
    const double worth = price * model.limits()[limit];
    price = worth > 0 && worth <= kDust * kDust * 1e10 * cost ? 0 : shortened(price, kDust * price);
  }
  return prices;
}

}  // namespace flowplan::decomposition
