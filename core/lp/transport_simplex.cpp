#include "core/lp/transport_simplex.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/model/simd.h"

namespace flowplan::lp {
namespace {

constexpr long kPivotsBetweenStopChecks = 256;
constexpr size_t kSampleRatio = 4;
constexpr size_t kManySinks = 128;
constexpr size_t kManySinksBySource = 8;
constexpr double kNearTies = 8;  // times √(sinks × sources)

double leastSum(const double* row, const double* charges, int count) {
  simd::Pair low = simd::both(kInfinity);
  simd::Pair high = low;
  int at = 0;
  for (; at + 4 <= count; at += 4) {
    low = simd::min(low, simd::load(row + at) + simd::load(charges + at));
    high = simd::min(high, simd::load(row + at + 2) + simd::load(charges + at + 2));
  }
  for (; at < count; ++at) low = simd::min(low, simd::both(row[at] + charges[at]));
  low = simd::min(low, high);
  return std::min(low[0], low[1]);
}

int positionOf(double sum, const double* row, const double* charges) {
  int at = 0;
  while (row[at] + charges[at] != sum) ++at;
  return at;
}

// How much more the second choice costs than the first.
double regretOf(const double* row, std::span<const double> charges, double unmet) {
  double least = unmet;
  double second = kInfinity;
  for (size_t at = 0; at < charges.size(); ++at) {
    const double sum = row[at] + charges[at];
    if (sum >= second) continue;
    second = std::max(least, sum);
    least = std::min(least, sum);
  }
  return least < kInfinity ? second - least : 0;
}

// The sinks with a demand, in steps of the golden ratio. Neighbours in the input are often neighbours on the
// map, and a block of them would hold one pivot's worth of news.
std::vector<int> scatteredSinks(std::span<const double> demands) {
  const size_t count = demands.size();
  auto step = static_cast<size_t>(0.618 * static_cast<double>(count)) + 1;
  while (std::gcd(step, count) > 1) ++step;
  std::vector<int> sinks;
  for (size_t seen = 0, sink = 0; seen < count; ++seen, sink = (sink + step) % count) {
    if (demands[sink] > 0) sinks.push_back(static_cast<int>(sink));
  }
  return sinks;
}

}  // namespace

TransportSimplex::TransportSimplex(std::span<const double> supplies, std::span<const double> demands)
    : tree_(supplies, demands),
      sources_(static_cast<int>(supplies.size())),
      sinks_(scatteredSinks(demands)),
      fedCharges_(sources_),
      starvedCharges_(sources_) {}

TransportStatus TransportSimplex::solve(const TransportCosts& costs, Monitor& monitor) {
  costs_ = costs;
  tree_.setCosts([&](int source, int sink) { return costOf(source, sink); });
  const bool hasManySinks = sinks_.size() >= std::max(kManySinks, kManySinksBySource * sources_);
  searched_ = hasManySinks ? 0 : sinks_.size();
  nextSink_ = 0;
  if (hasManySinks && pivots_ == 0) startGreedily(guessPrices(monitor));
  for (int source = 0; source < sources_; ++source) charge(source);
  for (long done = 0;; ++done) {
    if (done % kPivotsBetweenStopChecks == 0 && monitor.shouldStop()) return TransportStatus::kStopped;
    const std::optional<TransportArc> entering = findEnteringArc();
    if (!entering) break;
    tree_.pivot(*entering);
    ++pivots_;
    for (const int source : tree_.relabelled()) charge(source);
  }
  const bool starves =
      std::any_of(sinks_.begin(), sinks_.end(), [&](int sink) { return tree_.sinkLabel(sink).starved; });
  return starves ? TransportStatus::kInfeasible : TransportStatus::kOptimal;
}

template <class IsWanted>
bool TransportSimplex::widenSearch(IsWanted isWanted) {
  const size_t before = searched_;
  for (size_t at = before; at < sinks_.size(); ++at) {
    if (isWanted(sinks_[at])) std::swap(sinks_[at], sinks_[searched_++]);
  }
  return searched_ > before;
}

// With many sinks to a source, the prices of a sample of the sinks are nearly right.
std::vector<double> TransportSimplex::guessPrices(Monitor& monitor) const {
  const size_t count = sinks_.size() / kSampleRatio;
  std::vector<const double*> rows;
  std::vector<double> demands;
  std::vector<double> unmet;
  double total = 0;
  for (const int sink : sinks_) {
    total += tree_.demands()[sink];
    if (rows.size() == count) continue;
    rows.push_back(costs_.rows[sink]);
    demands.push_back(tree_.demands()[sink]);
    unmet.push_back(costs_.unmet[sink]);
  }
  const double scale = total / std::accumulate(demands.begin(), demands.end(), 0.0);
  for (double& demand : demands) demand *= scale;
  TransportSimplex sample(tree_.supplies(), demands);
  sample.solve({rows, costs_.atSource, unmet}, monitor);
  return sample.prices();
}

// Each sink takes the cheapest supply that is left. As in Vogel's rule, those with most to lose choose first.
void TransportSimplex::startGreedily(std::vector<double> charges) {
  for (int source = 0; source < sources_; ++source) charges[source] += costs_.atSource[source];
  std::vector<std::pair<double, int>> queue;
  queue.reserve(sinks_.size());
  for (const int sink : sinks_)
    queue.emplace_back(-regretOf(costs_.rows[sink], charges, costs_.unmet[sink]), sink);
  std::sort(queue.begin(), queue.end());
  for (const auto& [regret, sink] : queue) {
    const double* row = costs_.rows[sink];
    while (tree_.isUnmet(sink)) {
      const double least = leastSum(row, charges.data(), sources_);
      if (least >= costs_.unmet[sink]) break;
      const int source = positionOf(least, row, charges.data());
      tree_.pivot({source, sink, costOf(source, sink)});
      ++pivots_;
      if (tree_.isUnmet(sink)) charges[source] = kInfinity;
    }
  }
  // The sample's error lies among the sinks that chose last.
  const auto nearTies =
      static_cast<size_t>(kNearTies * std::sqrt(static_cast<double>(queue.size()) * sources_));
  std::vector<bool> isNearTie(tree_.demands().size());
  for (size_t at = queue.size() - std::min(nearTies, queue.size()); at < queue.size(); ++at)
    isNearTie[queue[at].second] = true;
  widenSearch([&](int sink) { return isNearTie[sink]; });
}

double TransportSimplex::costOf(int source, int sink) const {
  return source == kUnmet ? costs_.unmet[sink] : costs_.rows[sink][source] + costs_.atSource[source];
}

void TransportSimplex::charge(int source) {
  const TransportLabel& label = tree_.sourceLabel(source);
  const double base = costs_.atSource[source];
  const double charge = base + label.price + 2 * (label.error + TransportTree::kSumRoundoff * std::abs(base));
  fedCharges_[source] = label.starved ? kInfinity : charge;
  starvedCharges_[source] = label.starved ? charge : kInfinity;
  if (!label.starved && label.price < -2 * label.error) underpriced_.push_back(source);
}

// The best arc of the first block of sinks that has a good one.
std::optional<TransportArc> TransportSimplex::findEnteringArc() {
  if (const int source = mostUnderpricedSource(); source >= 0) return TransportArc{source, kUnused, 0};
  do {
    // About the square root of the arcs searched.
    const size_t block = 1 + static_cast<size_t>(std::sqrt(static_cast<double>(searched_) / sources_));
    for (size_t seen = 0; seen < searched_; seen += block) {
      if (const int sink = searchBlock(block); sink >= 0) return bestArcInto(sink);
    }
  } while (widenSearch([&](int sink) { return savingAt(sink) > 0; }));
  return std::nullopt;
}

int TransportSimplex::mostUnderpricedSource() {
  int best = -1;
  double least = 0;
  std::erase_if(underpriced_, [&](int source) {
    const TransportLabel& label = tree_.sourceLabel(source);
    if (label.starved || label.price >= -2 * label.error) return true;
    if (label.price < least) {
      least = label.price;
      best = source;
    }
    return false;
  });
  return best;
}

int TransportSimplex::searchBlock(size_t count) {
  int best = -1;
  double most = 0;
  for (size_t left = count; left > 0 && most < kInfinity; --left) {
    const int sink = sinks_[nextSink_];
    if (++nextSink_ == searched_) nextSink_ = 0;
    const double saving = savingAt(sink);
    if (saving > most) {
      most = saving;
      best = sink;
    }
  }
  return best;
}

// What the best arc into the sink saves on one unit, beyond doubt from rounding. Feeding a starved sink is
// worth more than any cost.
double TransportSimplex::savingAt(int sink) const {
  const TransportLabel label = tree_.sinkLabel(sink);
  const double* row = costs_.rows[sink];
  double least = std::min(leastSum(row, fedCharges_.data(), sources_), costs_.unmet[sink]);
  if (label.starved) {
    if (least < kInfinity) return kInfinity;
    least = std::min(leastSum(row, starvedCharges_.data(), sources_), 0.0);
  }
  return label.price - 2 * label.error - least;
}

TransportArc TransportSimplex::bestArcInto(int sink) const {
  const double* row = costs_.rows[sink];
  const double* charges = fedCharges_.data();
  double least = leastSum(row, charges, sources_);
  double unmet = costs_.unmet[sink];
  if (std::min(least, unmet) == kInfinity) {
    charges = starvedCharges_.data();
    least = leastSum(row, charges, sources_);
    unmet = 0;
  }
  const int source = least <= unmet ? positionOf(least, row, charges) : kUnmet;
  return {source, sink, costOf(source, sink)};
}

std::vector<double> TransportSimplex::prices() const {
  std::vector<double> prices(sources_);
  for (int source = 0; source < sources_; ++source) {
    const TransportLabel& label = tree_.sourceLabel(source);
    if (label.price > label.error) prices[source] = label.price;
  }
  return prices;
}

std::vector<double> TransportSimplex::conflictWeights() const {
  std::vector<double> weights(sources_);
  for (int source = 0; source < sources_; ++source)
    weights[source] = tree_.sourceLabel(source).starved ? 1 : 0;
  return weights;
}

}  // namespace flowplan::lp
