#include "core/decomposition/conclusion.h"

#include <array>
#include <utility>
#include <vector>

#include "core/decomposition/tidy.h"
#include "core/proof/proof.h"

namespace flowplan::decomposition {
namespace {

// An answer is tidied by the largest of these with which its proof holds.
constexpr std::array kDustLevels{100 * kDust, kDust, 0.0};
constexpr int kMostBisections = 60;

std::vector<double> limitPrices(const Answer& answer) {
  return {answer.prices.begin(), answer.prices.end() - 1};
}

// Where the limits are short by a hair, the plan overruns them by that hair, and very high prices then prove
// a bound above its cost. Some fraction of those prices proves the cost itself.
std::optional<Solution> proveAtLowerPrices(const Model& model, const Plan& plan,
                                           const std::vector<double>& prices) {
  const double cost = accountsOf(model, plan).cost;
  double low = 0;
  double high = 1;
  for (int step = 0; step < kMostBisections; ++step) {
    const double fraction = (low + high) / 2;
    std::vector<double> lower = prices;
    for (double& price : lower) price *= fraction;
    (boundAt(model, lower).value > cost ? high : low) = fraction;
    if (std::optional<Solution> solution = proveOptimal(model, plan, std::move(lower))) return solution;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Solution> concludeOptimal(const Model& model, const Answer& answer) {
  const std::vector<double> prices = limitPrices(answer);
  const double size = answer.column.gross > 0 ? answer.column.gross : 1;
  for (const double dust : kDustLevels) {
    const Plan plan = tidied(model, answer.column.ownFlows, dust);
    if (auto solution = proveOptimal(model, plan, tidied(model, prices, size, dust))) return solution;
  }
  return proveAtLowerPrices(model, tidied(model, answer.column.ownFlows, kDust), prices);
}

std::optional<Solution> concludeInfeasible(const Model& model, const Column& mix,
                                           const Answer& leastShortfall) {
  for (const double dust : kDustLevels) {
    const std::vector<double> weights =
        tidied(model, limitPrices(leastShortfall), leastShortfall.value, dust);
    if (auto solution = proveInfeasible(model, tidied(model, mix.ownFlows, dust), weights)) return solution;
  }
  return std::nullopt;
}

Solution concludeStopped(const Model& model, const std::optional<Column>& mix, const Answer& answer) {
  std::optional<Plan> plan;
  if (mix) plan = tidied(model, mix->ownFlows, kDust);
  std::optional<std::vector<double>> prices;
  if (!answer.prices.empty()) prices = limitPrices(answer);
  return stoppedAt(model, plan, std::move(prices));
}

}  // namespace flowplan::decomposition
