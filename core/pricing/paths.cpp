#include "core/pricing/paths.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace flowplan {
namespace {

// Shares of the terms' size. Prices are known to about 32 digits, so a circle whose value is 0 at the true
// ones can miss it by that.
constexpr double kPlainRoundoff = 1e-15;
constexpr double kPriceRoundoff = 1e-28;

}  // namespace

void Paths::start(int depot, Route route, const DoubleDouble& value) {
  labels_[depot] = {value.normalised(), route};
  error_ = std::max(error_, value.error);
  enqueue(depot);
}

void Paths::addLeg(int from, int to, Route route, const DoubleDouble& value) {
  const int next = std::exchange(firstLeg_[from], static_cast<int>(legs_.size()));
  legs_.push_back({value.normalised(), to, route, next});
  legs_.back().value.error = value.error;
}

void Paths::enqueue(int depot) {
  if (std::exchange(isQueued_[depot], 1) == 0) queue_.push_back(depot);
}

bool Paths::improves(const Label& from, const Leg& leg, DoubleDouble& value) {
  const Label& to = labels_[leg.to];
  const double size = std::abs(from.value.high) + std::abs(leg.value.high);
  if (from.value.high + leg.value.high - kPlainRoundoff * size - leg.value.error > to.value.high)
    return false;
  value = from.value;
  value += leg.value;
  const DoubleDouble gain = to.isReached() ? to.value - value : DoubleDouble{kInfinity};
  const bool isGain = gain.value() > gain.error + kPriceRoundoff * size;
  error_ = std::max(error_, isGain ? value.error : gain.value() + gain.error);
  return isGain;
}

std::vector<Paths::Step> Paths::settle() {
  std::vector<int> round;
  while (!queue_.empty()) {
    round.clear();
    std::swap(round, queue_);
    for (const int depot : round) {
      isQueued_[depot] = 0;
      const Label from = labels_[depot];
      for (int at = firstLeg_[depot]; at != kNoLeg; at = legs_[at].next) {
        const Leg& leg = legs_[at];
        DoubleDouble value;
        if (!improves(from, leg, value)) continue;
        labels_[leg.to] = {value.normalised(), leg.route, depot, from.legs + 1};
        enqueue(leg.to);
        if (from.legs + 1 < static_cast<int>(labels_.size())) continue;
        if (std::vector<Step> circle = circleBehind(leg.to); !circle.empty()) return circle;
      }
    }
  }
  return {};
}

std::vector<Paths::Step> Paths::circleBehind(int depot) const {
  for (size_t step = 0; step < labels_.size() && depot >= 0; ++step) depot = labels_[depot].from;
  std::vector<Step> circle;
  for (int at = depot; at >= 0 && (circle.empty() || at != depot); at = labels_[at].from) {
    circle.push_back({at, labels_[at].route});
  }
  return circle;
}

}  // namespace flowplan
