#include "core/fast/ratio_test.h"

#include <algorithm>
#include <cmath>

namespace flowplan::fast {
namespace {

// A block may be overrun by this share of the values' size, to get a larger pivot (Harris, 1973).
constexpr double kGapShare = 2e-14;
constexpr double kFinerRates = 1e-3;
// This share of the first slope is what rounding leaves of it.
constexpr double kSlopeShare = 1e-14;
constexpr double kBeyondAnyPrice = 1e180;
constexpr double kNoEnd = 1e250;

double positivePart(double value) { return value > 0 ? value : 0; }

}  // namespace

std::optional<Step> RatioTest::run(const Ray& ray, double valueScale) {
  blocks_.clear();
  crossings_.clear();
  longest_ = kNoEnd;
  lineUpRows(ray, valueScale);
  lineUpKeys();
  findCrossings();
  const std::optional<Step> step = passCrossings(ray.slope, firmestBlock());
  if (step && step->length < kBeyondAnyPrice) return step;
  // A shortage ends every step, so some rate that was taken for rounding is real.
  rateShare_ *= kFinerRates;
  return std::nullopt;
}

void RatioTest::lineUpRows(const Ray& ray, double valueScale) {
  const int rows = static_cast<int>(ray.prices.size()) - 1;
  rowLines_.resize(rows + 1);
  double priceSum = 0;
  double largestRate = 0;
  for (int row = 0; row < rows; ++row) {
    rowLines_[row] = Line{ray.prices[row], ray.sign * ray.direction[row]};
    priceSum += ray.prices[row];
    if (std::abs(ray.direction[row]) > largestRate) largestRate = std::abs(ray.direction[row]);
  }
  gapTolerance_ = kGapShare * (valueScale + std::abs(priceSum) / rows);
  leastRate_ = rateShare_ * largestRate;

  for (int row = 0; row < rows; ++row) {
    const double price = rowLines_[row][0];
    const double rate = rowLines_[row][1];
    const double reached = price + longest_ * rate;
    if (reached < box_.low(row)) noteBlock(BasisColumn::slack(row), price - box_.low(row), -rate);
    if (reached > box_.high(row)) noteBlock(BasisColumn::slack(row), box_.high(row) - price, rate);
  }
}

void RatioTest::lineUpKeys() {
  makingLines_.resize(shortlist_.makings.size());
  const Line* const rowLines = rowLines_.data();
  Line* next = makingLines_.data();
  for (const Making& making : shortlist_.makings) {
    Line line{};
    shortlist_.forEachUse(making, [&](int row, double use) { line += rowLines[row] * use; });
    *next++ = line;
  }
  keyLines_.resize(shortlist_.groups.size());
  switches_.resize(shortlist_.groups.size());
  const Candidate* key = shortlist_.candidates.data();
  for (Line& line : keyLines_) line = lineOf(*key++);
}

void RatioTest::findCrossings() {
  const Candidate* const first = shortlist_.candidates.data();
  const Candidate* const end = first + shortlist_.candidates.size();
  const Line* const keyLines = keyLines_.data();
  for (const Candidate* candidate = first + keyLines_.size(); candidate != end; ++candidate) {
    const Line excess = lineOf(*candidate) - keyLines[candidate->group];
    if (excess[0] + longest_ * excess[1] < -gapTolerance_) [[unlikely]] {
      noteCrossing(static_cast<int>(candidate - first), excess);
    }
  }
}

void RatioTest::noteCrossing(int candidate, Line excess) {
  const int group = shortlist_.candidates[candidate].group;
  if (shortlist_.groups[group].splits > 0) {
    noteBlock(BasisColumn::split(candidate), excess[0], -excess[1]);
  } else if (-excess[1] > leastRate_) {
    crossings_.push_back({positivePart(excess[0]) / -excess[1], candidate, switches_[group]});
  }
}

void RatioTest::noteBlock(BasisColumn column, double gap, double rate) {
  if (rate <= leastRate_ || basis_.isBasic(column)) return;
  blocks_.push_back({{positivePart(gap) / rate, column}, rate});
  longest_ = std::min(longest_, (positivePart(gap) + gapTolerance_) / rate);
}

std::optional<Step> RatioTest::firmestBlock() const {
  const Block* firmest = nullptr;
  for (const Block& block : blocks_) {
    if (block.step.length <= longest_ && (firmest == nullptr || block.rate > firmest->rate)) firmest = &block;
  }
  return firmest != nullptr ? std::optional(firmest->step) : std::nullopt;
}

std::optional<Step> RatioTest::passCrossings(double slope, std::optional<Step> block) {
  const double spent = kSlopeShare * slope;
  const double until = block ? block->length : kNoEnd;
  std::erase_if(crossings_, [until](const Crossing& crossing) { return crossing.length >= until; });
  std::make_heap(crossings_.begin(), crossings_.end());
  while (!crossings_.empty()) {
    std::pop_heap(crossings_.begin(), crossings_.end());
    const Crossing crossing = crossings_.back();
    crossings_.pop_back();
    const int group = shortlist_.candidates[crossing.candidate].group;
    if (crossing.switches != switches_[group]) continue;

    const Line line = lineOf(shortlist_.candidates[crossing.candidate]);
    slope -= shortlist_.groups[group].mass * (keyLines_[group][1] - line[1]);
    if (slope <= spent) return Step{crossing.length, BasisColumn::split(crossing.candidate)};
    basis_.switchKey(crossing.candidate);
    keyLines_[group] = line;
    ++switches_[group];
    queueNextCrossing(group, crossing.length, until);
  }
  return block;
}

void RatioTest::queueNextCrossing(int group, double from, double until) {
  Crossing next{until, -1, switches_[group]};
  for (int candidate = shortlist_.groups[group].begin; candidate < shortlist_.groups[group].end;
       ++candidate) {
    const Line excess = lineOf(shortlist_.candidates[candidate]) - keyLines_[group];
    if (-excess[1] <= leastRate_ || excess[0] + next.length * excess[1] >= 0) continue;
    next.length = std::max(from, excess[0] / -excess[1]);
    next.candidate = candidate;
  }
  if (next.candidate < 0) return;
  crossings_.push_back(next);
  std::push_heap(crossings_.begin(), crossings_.end());
}

}  // namespace flowplan::fast
