#include "core/sites/cover.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace flowplan::sites {
namespace {

// Above the proof's tolerance on a row and the rounding of these sums, so that no choice with a plan is lost.
constexpr double kNeedSlack = 1e-10;
constexpr size_t kMostFlips = 64;
constexpr size_t kMostPartials = 256;

// The most units of these amounts, by product, that the site's resources allow.
double mostUnits(const Problem& problem, int site, std::span<const double> amounts) {
  const Model& model = problem.model;
  double most = std::accumulate(amounts.begin(), amounts.end(), 0.0);
  std::vector<std::pair<double, double>> byUse(amounts.size());
  for (int resource = 0; resource < model.sizes().resources; ++resource) {
    double room = model.limits()[model.resourceLimitOf(site, resource)];
    if (room == kInfinity) continue;
    for (int product = 0; product < problem.productCount(); ++product) {
      byUse[product] = {model.resourceUse(product, site)[resource], amounts[product]};
    }
    std::sort(byUse.begin(), byUse.end());
    double units = 0;
    for (const auto& [use, amount] : byUse) {
      const double taken = use > 0 ? std::min(amount, room / use) : amount;
      units += taken;
      room = std::max(room - taken * use, 0.0);
    }
    most = std::min(most, units);
  }
  return most;
}

}  // namespace

// Every unit has a last leg, and every unit is made at a plant or taken from stock. The tighter of the two
// counts.
Cover::Cover(const Problem& problem) : capacities_(problem.siteCount()) {
  const Model& model = problem.model;
  const int products = problem.productCount();
  std::vector<double> needs(products);
  double finalNeed = 0;
  for (Demand demand = 0; demand < model.demandCount(); ++demand) {
    if (problem.shortageCosts[demand] < kInfinity) continue;
    needs[model.productOf(demand)] += model.demands()[demand];
    if (problem.isFinal(demand)) finalNeed += model.demands()[demand];
  }
  std::vector<double> capacities(problem.siteCount());
  for (int site = 0; site < problem.siteCount(); ++site) {
    capacities[site] = mostUnits(problem, site, std::span(problem.reach).subspan(site * products, products));
  }
  adopt(capacities, finalNeed * (1 - kNeedSlack), problem.start);
  if (model.depots().empty()) return;

  double madeNeed = std::accumulate(needs.begin(), needs.end(), 0.0) * (1 - kNeedSlack);
  for (Limit stock = model.firstOf(LimitKind::kStock); stock < model.endOf(LimitKind::kStock); ++stock) {
    madeNeed -= model.statedValue(stock);
  }
  for (int site = 0; site < problem.siteCount(); ++site) {
    capacities[site] = model.depotAtPlant(site) == Model::kNoDepot ? mostUnits(problem, site, needs) : 0;
  }
  adopt(std::move(capacities), madeNeed, problem.start);
}

void Cover::adopt(std::vector<double> capacities, double need, const States& start) {
  double lacking = need;
  double offered = 0;
  double smallest = kInfinity;
  double unit = -1;
  for (size_t site = 0; site < start.size(); ++site) {
    if (start[site] == State::kOpen) lacking -= capacities[site];
    if (start[site] != State::kFree || capacities[site] == 0) continue;
    offered += capacities[site];
    smallest = std::min(smallest, capacities[site]);
    if (unit != 0) unit = unit < 0 ? capacities[site] : commonUnit(unit, capacities[site]);
  }
  if (!(lacking > smallest) || lacking / offered <= tightness_) return;
  capacities_ = std::move(capacities);
  need_ = need;
  tightness_ = lacking / offered;
  unit_ = unit;
}

double Cover::surplusOf(const States& choice) const {
  double surplus = -need_;
  for (size_t site = 0; site < choice.size(); ++site)
    surplus += choice[site] == State::kOpen ? capacities_[site] : 0;
  return surplus;
}

void Cover::select(std::span<const double> worths, const States& states, Selection& selection) {
  States& choice = selection.choice = states;
  LowSum sum;
  double lacking = need_;
  items_.clear();
  for (int site = 0; site < static_cast<int>(states.size()); ++site) {
    const double worth = worths[site];
    const double capacity = capacities_[site];
    if (states[site] == State::kFree) {
      choice[site] = worth < 0 ? State::kOpen : State::kClosed;
      if (worth >= 0 && worth < kInfinity && capacity > 0)
        items_.push_back({worth / capacity, worth, capacity, site});
    }
    if (choice[site] != State::kOpen) continue;
    sum += worth;
    lacking -= capacity;
  }

  price_ = 0;
  double linear = sum.value();
  selection.value = linear;
  if (lacking > 0) {
    if (unit_ > 0) lacking = std::ceil(lacking / unit_) * unit_ * (1 - 0x1p-40);
    std::sort(items_.begin(), items_.end(), [](const Item& one, const Item& other) {
      return one.ratio != other.ratio ? one.ratio < other.ratio : one.site < other.site;
    });
    Partial greedy{-lacking, 0, 0};
    size_t split = 0;
    for (; split < items_.size() && greedy.surplus + items_[split].capacity < 0; ++split) {
      greedy.surplus += items_[split].capacity;
      greedy.worth += items_[split].worth;
      choice[items_[split].site] = State::kOpen;
    }
    selection.value = kInfinity;
    if (split == items_.size()) return;
    price_ = items_[split].ratio;
    // The sums below have at most this many terms, and are no larger than the need or one item is worth.
    const double error =
        0x1p-51 * static_cast<double>(items_.size() + kMostFlips) * (price_ * need_ + items_[split].worth);
    selection.value = linear + improve(static_cast<int>(split), greedy, choice) - error;
    linear += greedy.worth - greedy.surplus * price_ - error;
  }

  selection.flipped.resize(states.size());
  for (size_t site = 0; site < states.size(); ++site) {
    if (states[site] != State::kFree) continue;
    const double credit = price_ * capacities_[site];
    const double loss = choice[site] == State::kOpen ? credit - worths[site] : worths[site] - credit;
    selection.flipped[site] = std::max(selection.value, linear + loss * (1 - 0x1p-50) - 0x1p-50 * credit);
  }
}

// The items before `split` are chosen, and that one would complete the cover. Gives a bound on the items'
// worth.
double Cover::improve(int split, Partial greedy, States& choice) {
  const int count = static_cast<int>(items_.size());
  const double linear = greedy.worth - greedy.surplus * price_;
  Partial best{0, greedy.worth + items_[split].worth, 1};
  partials_.assign(1, greedy);
  flippable_.clear();
  int added = split;
  int dropped = split - 1;
  const auto addRatio = [&] { return added < count ? items_[added].ratio : kInfinity; };
  const auto dropRatio = [&] { return dropped >= 0 ? items_[dropped].ratio : 0; };
  for (bool adds = true; !partials_.empty() && (added < count || dropped >= 0); adds = !adds) {
    if (adds ? added == count : dropped < 0) continue;
    if (flippable_.size() == kMostFlips || partials_.size() > kMostPartials) break;
    const Item& item = items_[adds ? added++ : dropped--];
    if (!flippable_.empty() && linear + std::abs(item.worth - price_ * item.capacity) >= best.worth) continue;
    const double sign = adds ? 1 : -1;
    branchOn({sign * item.capacity, sign * item.worth, std::uint64_t{1} << flippable_.size()}, addRatio(),
             dropRatio(), best);
    flippable_.push_back(item.site);
  }
  for (size_t bit = 0; bit < flippable_.size(); ++bit) {
    if ((best.flips >> bit & 1) != 0) choice[flippable_[bit]] = opposite(choice[flippable_[bit]]);
  }
  double bound = best.worth;
  for (const Partial& partial : partials_) {
    bound =
        std::min(bound, partial.worth - partial.surplus * (partial.surplus < 0 ? addRatio() : dropRatio()));
  }
  return bound;
}

// Each partial with and without the change. One is kept if no other has more surplus for less, and it may yet
// win.
void Cover::branchOn(const Partial& change, double addRatio, double dropRatio, Partial& best) {
  merged_.clear();
  double leastWorth = kInfinity;
  const auto keep = [&](const Partial& partial) {
    if (partial.worth >= leastWorth) return;
    leastWorth = partial.worth;
    if (partial.surplus >= 0 && partial.worth < best.worth) best = partial;
    const double ratio = partial.surplus < 0 ? addRatio : dropRatio;
    if (partial.worth - partial.surplus * ratio < best.worth) merged_.push_back(partial);
  };
  auto plain = partials_.begin();
  for (const Partial& partial : partials_) {
    const Partial changed{partial.surplus + change.surplus, partial.worth + change.worth,
                          partial.flips | change.flips};
    for (; plain != partials_.end() && plain->surplus > changed.surplus; ++plain) keep(*plain);
    keep(changed);
  }
  for (; plain != partials_.end(); ++plain) keep(*plain);
  std::swap(partials_, merged_);
}

}  // namespace flowplan::sites
