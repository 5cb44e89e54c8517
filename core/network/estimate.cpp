#include "core/network/estimate.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/network/scan.h"

namespace flowplan::network {
namespace {

constexpr size_t kSampleRatio = 4;
constexpr size_t kSampleToPlant = 8;
constexpr size_t kSmallestSample = 30;
constexpr double kSampleImbalance = 0.5;
constexpr double kFinalImbalance = 0.1;
constexpr int kOffers = 3;
constexpr int kOffersWithLanes = 5;
constexpr double kStaleShare = 0.5;  // of the width of a tie
constexpr double kFirstDamping = 0.1;
constexpr double kDampingOfNewSample = 0.03;
constexpr double kLeastDamping = 0.01;
constexpr size_t kSampledTies = 256;
constexpr int kMostSteps = 8;
constexpr int kMostBacktracks = 4;
constexpr int kGradientSteps = 12;

// Flow that would move between two plants if their prices parted by `gap`.
struct Tie {
  int one;
  int other;
  double gap;
  double quantity;
};

struct Response {
  double bound = 0;
  std::vector<double> overloads;  // by plant
  std::vector<Tie> ties;
};

double dot(const std::vector<double>& one, const std::vector<double>& other) {
  return std::inner_product(one.begin(), one.end(), other.begin(), 0.0);
}

void sortByValue(std::span<Offer> offers) {
  for (size_t next = 1; next < offers.size(); ++next) {
    for (size_t at = next; at > 0 && offers[at].value < offers[at - 1].value; --at)
      std::swap(offers[at], offers[at - 1]);
  }
}

class Estimator {
 public:
  Estimator(const Model& model, std::span<const double> supplies)
      : model_(model), plants_(model.sizes().plants), supplies_(supplies), prices_(plants_ + 1) {}

  Offers run(std::span<const int> markets) {
    size_t stride = 1;
    while (markets.size() / (stride * kSampleRatio) >= kSampleToPlant * plants_ + kSmallestSample)
      stride *= kSampleRatio;
    for (; stride > 1; stride /= kSampleRatio)
      improve(markets.first(markets.size() / stride), kSampleImbalance);
    improve(markets, kFinalImbalance);
    offers_.prices = std::move(prices_);
    return std::move(offers_);
  }

 private:
  // A sample of n markets to a plant is itself out by about 1/√n. It is balanced to this share of that.
  void improve(std::span<const int> markets, double share) {
    markets_ = markets;
    const auto addDemand = [&](double sum, int market) { return sum + model_.demands()[market]; };
    demand_ = std::accumulate(markets.begin(), markets.end(), 0.0, addDemand);
    share_ = demand_ / std::accumulate(model_.demands().begin(), model_.demands().end(), 0.0);
    damping_ = std::max(damping_, kDampingOfNewSample);
    listOffers();
    respond();
    const double tolerance = share * demand_ * std::sqrt(plants_ / static_cast<double>(markets.size()));
    for (int step = 0; step < kMostSteps && imbalance() > tolerance; ++step) {
      if (!takeStep()) return;
    }
  }

  double imbalance() const {
    double sum = 0;
    for (int plant = 0; plant < plants_; ++plant) {
      const double overload = response_.overloads[plant];
      if (prices_[plant] > 0 || overload > 0) sum += std::abs(overload);
    }
    return sum;
  }

  // The offers hold while the prices have parted by little since they were listed.
  bool areOffersStale() const {
    double mean = 0;
    for (int plant = 0; plant < plants_; ++plant) mean += (prices_[plant] - listedAt_[plant]) / plants_;
    double spread = 0;
    for (int plant = 0; plant < plants_; ++plant)
      spread += std::abs(prices_[plant] - listedAt_[plant] - mean) / plants_;
    return spread > kStaleShare * width_;
  }

  void listOffers() {
    const int transports = model_.sizes().transports;
    const int slots = model_.routesPerDemand();
    std::vector<double> charges(slots);
    for (int slot = 0; slot < slots; ++slot)
      charges[slot] = model_.makingCost(0, slot / transports) + prices_[slot / transports];
    const bool hasLimits = model_.laneShape(LimitKind::kLaneLimit).isGiven;
    const int wanted = hasLimits ? kOffersWithLanes : kOffers;
    listedAt_ = prices_;
    offers_.all.clear();
    offers_.all.reserve(markets_.size() * (wanted + 2));
    offers_.starts.assign(1, 0);
    for (const int market : markets_) {
      const double* costs = model_.routes().costs(market, 0);
      const double* rooms =
          hasLimits ? &model_.limits()[model_.laneOf(LimitKind::kLaneLimit, {market, 0, 0, 0, 0})] : nullptr;
      const CheapSlots cheap = fewCheapest(costs, charges.data(), slots, wanted);
      for (const int slot : std::span(cheap.slots).first(cheap.count)) {
        const int plant = transports > 1 ? slot / transports : slot;
        offers_.all.push_back(
            {0, costs[slot] + model_.makingCost(0, plant), hasLimits ? rooms[slot] : kInfinity, plant, slot});
      }
      const double shortage = model_.shortageCosts()[market];
      if (shortage < kInfinity) offers_.all.push_back({0, shortage, kInfinity, plants_, kShortage});
      offers_.starts.push_back(static_cast<int>(offers_.all.size()));
    }
  }

  // The last offer takes whatever the others cannot.
  void respond() {
    auto& [bound, overloads, ties] = response_;
    bound = 0;
    overloads.assign(plants_ + 1, 0);
    ties.clear();
    for (Offer& offer : offers_.all) offer.value = offer.cost + prices_[offer.plant];
    for (size_t at = 0; at < markets_.size(); ++at) {
      const std::span<Offer> offers = offers_.of(at);
      sortByValue(offers);
      double left = model_.demands()[markets_[at]];
      for (size_t rank = 0; rank < offers.size() && left > 0; ++rank) {
        const Offer& offer = offers[rank];
        const bool hasNext = rank + 1 < offers.size();
        const double taken = hasNext ? std::min(left, offer.room) : left;
        left -= taken;
        overloads[offer.plant] += taken;
        bound += taken * offer.value;
        if (!hasNext) break;
        const Offer& next = offers[rank + 1];
        const double movable = std::min(taken, next.room - left);
        if (movable > 0) ties.push_back({offer.plant, next.plant, next.value - offer.value, movable});
      }
    }
    for (int plant = 0; plant < plants_; ++plant) {
      overloads[plant] -= share_ * supplies_[plant];
      if (prices_[plant] > 0) bound -= share_ * supplies_[plant] * prices_[plant];
    }
  }

  // Keeps the ties within the mean gap, with their quantities as curvatures. Gives the mean curvature of a
  // plant.
  double weighTies() {
    std::vector<Tie>& ties = response_.ties;
    double gaps = 0;
    int count = 0;
    for (size_t at = 0; at < ties.size(); at += ties.size() / kSampledTies + 1) {
      if (ties[at].gap <= 0) continue;
      gaps += std::log(ties[at].gap);
      ++count;
    }
    if (count == 0) return 0;
    const double width = width_ = std::exp(gaps / count);
    std::erase_if(ties, [=](const Tie& tie) { return tie.gap > width; });
    for (Tie& tie : ties) tie.quantity /= 2 * width;
    return demand_ / width / plants_;
  }

  // By conjugate gradients, with the prices held that are 0 and would fall.
  std::vector<double> newtonStep(double damping) const {
    std::vector<double> scales(plants_ + 1, damping);
    for (const Tie& tie : response_.ties) {
      scales[tie.one] += tie.quantity;
      scales[tie.other] += tie.quantity;
    }
    std::vector<double> residuals(plants_ + 1);
    for (int plant = 0; plant <= plants_; ++plant) {
      const bool isFree = plant < plants_ && (prices_[plant] > 0 || response_.overloads[plant] > 0);
      scales[plant] = isFree ? 1 / scales[plant] : 0;
      residuals[plant] = isFree ? response_.overloads[plant] : 0;
    }
    std::vector<double> change(plants_ + 1);
    std::vector<double> direction(plants_ + 1);
    std::vector<double> product(plants_ + 1);
    double lastSize = kInfinity;
    for (int step = 0; step < kGradientSteps; ++step) {
      double size = 0;
      for (int plant = 0; plant < plants_; ++plant)
        size += scales[plant] * residuals[plant] * residuals[plant];
      if (!(size > 0)) break;
      for (int plant = 0; plant < plants_; ++plant) {
        direction[plant] = scales[plant] * residuals[plant] + size / lastSize * direction[plant];
        product[plant] = damping * direction[plant];
      }
      for (const Tie& tie : response_.ties) {
        const double moved = tie.quantity * (direction[tie.one] - direction[tie.other]);
        product[tie.one] += moved;
        product[tie.other] -= moved;
      }
      const double length = size / dot(direction, product);
      for (int plant = 0; plant < plants_; ++plant) {
        change[plant] += length * direction[plant];
        residuals[plant] -= length * product[plant];
      }
      lastSize = size;
    }
    return change;
  }

  // Gives false if it gains nothing.
  bool takeStep() {
    const double curvature = weighTies();
    if (!(curvature > 0)) return false;
    const std::vector<double> change = newtonStep(damping_ * curvature);
    const std::vector<double> start = prices_;
    const double before = response_.bound;
    double length = 1;
    for (int backtracks = 0; backtracks <= kMostBacktracks; ++backtracks, length /= 3) {
      for (int plant = 0; plant < plants_; ++plant)
        prices_[plant] = std::max(0.0, start[plant] + length * change[plant]);
      if (areOffersStale()) listOffers();
      respond();
      if (!(response_.bound > before)) continue;
      damping_ = std::max(kLeastDamping, damping_ * (backtracks == 0 ? 0.4 : 4));
      return true;
    }
    prices_ = start;
    respond();
    return false;
  }

  const Model& model_;
  int plants_;
  std::span<const double> supplies_;
  std::vector<double> prices_;  // by plant, and 0 for a shortage
  double damping_ = kFirstDamping;

  // Of the sample in hand.
  std::span<const int> markets_;
  std::vector<double> listedAt_;
  double width_ = 0;
  double demand_ = 0;
  double share_ = 1;
  Offers offers_;
  Response response_;
};

}  // namespace

Offers offersAtRoughPrices(const Model& model, std::span<const int> markets,
                           std::span<const double> supplies) {
  return Estimator(model, supplies).run(markets);
}

}  // namespace flowplan::network
