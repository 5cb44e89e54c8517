#include "core/sites/moves.h"

#include <algorithm>
#include <tuple>

#include "core/pricing/pricer.h"

namespace flowplan::sites {
namespace {

constexpr int kNoSite = -1;

// What each move adds to the bound of the plan's prices.
class Changes {
 public:
  Changes(const Problem& problem, const Relaxation& relaxation, const Incumbent& best, const States& states)
      : problem_(problem), choice_(best.choice), ranks_(choice_.size(), kNoSite), alone_(choice_.size()) {
    const Model& model = problem.model;
    std::vector<double> prices = best.solution.prices;
    for (int site = 0; site < problem.siteCount(); ++site) {
      if (states[site] != State::kFree) continue;
      const bool isOpen = choice_[site] == State::kOpen;
      std::vector<int>& side = isOpen ? open : closed;
      ranks_[site] = static_cast<int>(side.size());
      side.push_back(site);
      double standing = problem.fixedCosts[site];
      for (int resource = 0; resource < model.sizes().resources; ++resource) {
        const Limit limit = model.resourceLimitOf(site, resource);
        if (!isOpen)
          prices[limit] = resource == problem.scarcest[site] ? relaxation.resourcePriceOf(site) : 0;
        if (prices[limit] > 0) standing -= prices[limit] * model.limits()[limit];
      }
      alone_[site] = isOpen ? -standing : standing;
    }
    shared_.resize(open.size() * closed.size());

    std::vector<double> amounts(model.demandCount());
    for (const Flow& flow : best.solution.plan) amounts[flow.demand] += flow.quantity;
    Pricer pricer(model);
    pricer.setPrices(prices);
    for (Demand demand = 0; demand < model.demandCount(); ++demand) {
      if (amounts[demand] > 0) add(pricer, demand, amounts[demand]);
    }
  }

  double of(int opened, int shut) const {
    if (opened == kNoSite || shut == kNoSite) return alone_[std::max(opened, shut)];
    return alone_[opened] + alone_[shut] - shared_[ranks_[shut] * closed.size() + ranks_[opened]];
  }

  std::vector<int> open;
  std::vector<int> closed;

 private:
  void add(Pricer& pricer, Demand demand, double amount) {
    const Model& model = problem_.model;
    pricer.evaluate(demand);
    offers_.clear();
    for (int slot = 0; slot < static_cast<int>(pricer.values().size()); ++slot) {
      const int site = model.plantOf(pricer.routeAt(slot));
      if (offers_.empty() || offers_.back().second != site) offers_.emplace_back(kInfinity, site);
      offers_.back().first = std::min(offers_.back().first, pricer.values()[slot]);
    }
    double first = problem_.shortageCosts[demand];
    double second = first;
    int server = kNoSite;
    for (const auto& [value, site] : offers_) {
      if (choice_[site] != State::kOpen || value >= second) continue;
      second = std::max(first, value);
      if (value < first) std::tie(first, server) = std::pair(value, site);
    }
    if (first == kInfinity) return;
    second = std::min(second, first + problem_.ceiling / amount);
    const bool mayShut = server != kNoSite && ranks_[server] != kNoSite;
    if (mayShut) alone_[server] += amount * (second - first);
    for (const auto& [value, site] : offers_) {
      if (value >= second || choice_[site] == State::kOpen || ranks_[site] == kNoSite) continue;
      if (value < first) alone_[site] -= amount * (first - value);
      if (mayShut)
        shared_[ranks_[server] * closed.size() + ranks_[site]] += amount * (second - std::max(value, first));
    }
  }

  const Problem& problem_;
  const States& choice_;
  std::vector<int> ranks_;      // by free site: its place among the open or the closed
  std::vector<double> alone_;   // by site
  std::vector<double> shared_;  // by open and closed site: what the second saves of the first's loss
  std::vector<std::pair<double, int>> offers_;
};

}  // namespace

std::vector<States> promisingMoves(const Problem& problem, const Relaxation& relaxation,
                                   const Incumbent& best, const States& states, int count) {
  const Changes changes(problem, relaxation, best, states);
  const Cover& cover = relaxation.cover();
  const double surplus = cover.surplusOf(best.choice);
  std::vector<std::tuple<double, int, int>> moves;
  const auto consider = [&](int opened, int shut) {
    const double added =
        (opened != kNoSite ? cover.capacityOf(opened) : 0) - (shut != kNoSite ? cover.capacityOf(shut) : 0);
    if (changes.of(opened, shut) < 0 && surplus + added >= 0)
      moves.emplace_back(changes.of(opened, shut), opened, shut);
  };
  for (const int opened : changes.closed) consider(opened, kNoSite);
  for (const int shut : changes.open) {
    consider(kNoSite, shut);
    for (const int opened : changes.closed) consider(opened, shut);
  }
  std::sort(moves.begin(), moves.end());

  std::vector<States> choices;
  for (const auto& [change, opened, shut] : moves) {
    if (static_cast<int>(choices.size()) == count) break;
    States choice = best.choice;
    if (opened != kNoSite) choice[opened] = State::kOpen;
    if (shut != kNoSite) choice[shut] = State::kClosed;
    if (relaxation.rules().areKeptBy(choice)) choices.push_back(std::move(choice));
  }
  return choices;
}

}  // namespace flowplan::sites
