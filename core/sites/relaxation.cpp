#include "core/sites/relaxation.h"

#include <algorithm>
#include <utility>

namespace flowplan::sites {
namespace {

// An estimate will do for a site that misses being chosen by more than this share of what it gains.
constexpr double kNearShare = 0.02;

}  // namespace

Relaxation::Relaxation(const Problem& problem)
    : problem_(problem),
      rules_(problem),
      cover_(problem),
      rows_(problem, rules_, cover_.exists()),
      inflows_(problem, rows_),
      offers_(problem, rows_, floors()),
      standing_(problem.siteCount()),
      worths_(problem.siteCount()),
      sent_(problem.siteCount() * problem.productCount()) {}

// Prices and closures only raise a charge, but for the prices of minimums.
std::vector<double> Relaxation::floors() {
  inflows_.price(std::vector<double>(rows_.count()), problem_.start);
  const double* first = inflows_.chargesAt(0).data();
  return {first, first + problem_.siteCount() * problem_.productCount()};
}

std::vector<double> Relaxation::firstPrices() const {
  std::vector<double> prices(rows_.count());
  for (Demand demand = 0; demand < problem_.model.demandCount(); ++demand) {
    const double price = std::min(offers_.cheapest()[demand], rows_.highest()[demand]);
    if (problem_.isFinal(demand) && price < kInfinity) prices[demand] = price;
  }
  return prices;
}

std::vector<double> Relaxation::pricesOf(const Solution& solution) const {
  const Model& model = problem_.model;
  std::vector<double> prices(rows_.count());
  for (Demand demand = 0; demand < model.demandCount(); ++demand) {
    if (problem_.isFinal(demand))
      prices[demand] = std::min(solution.demandPrices[demand], rows_.highest()[demand]);
  }
  for (Limit limit = 0; limit < model.limitCount(); ++limit) {
    if (rows_.rowOf(limit) != rows_.spare()) prices[rows_.rowOf(limit)] = solution.prices[limit];
  }
  return prices;
}

double Relaxation::evaluate(std::span<const double> prices, const States& states) {
  const Model& model = problem_.model;
  work_ += 3 * rows_.count() + 4 * problem_.siteCount() + 2 * inflows_.legCount() + 100;
  LowSum rent;
  rent += inflows_.price(prices, states);
  if (rent.value() == kInfinity) return kInfinity;
  for (Demand demand = 0; demand < model.demandCount(); ++demand)
    rent += model.demands()[demand] * prices[demand];

  for (int site = 0; site < problem_.siteCount(); ++site) (standing_[site] = {}) += problem_.fixedCosts[site];
  for (const auto& [row, owner, amount] : rows_.capacities()) {
    if (prices[row] > 0) (owner == Rows::kNoOwner ? rent : standing_[owner]) += -prices[row] * amount;
  }
  for (int at = 0; at < static_cast<int>(rules_.all().size()); ++at) {
    const SiteRule& rule = rules_.all()[at];
    for (const auto& [price, count] : {std::pair(prices[rows_.atMostOf(at)], rule.atMost),
                                       std::pair(-prices[rows_.atLeastOf(at)], rule.atLeast)}) {
      if (price == 0) continue;
      rent += -price * count;
      for (const int site : rule.plants) standing_[site] += price;
    }
  }
  rent_ = rent.value();

  offers_.setPrices(prices);
  for (int site = 0; site < problem_.siteCount(); ++site) {
    if (states[site] == State::kClosed) continue;
    LowSum worth = standing_[site];
    double value = offers_.estimate(site, inflows_.chargesAt(site));
    if (!offers_.isSolved(site)) {
      const double reduced = worth.value() + value - cover_.price() * cover_.capacityOf(site);
      if (states[site] == State::kOpen || !rules_.all().empty() || reduced < kNearShare * -value)
        value = offers_.solve(site);
    }
    worth += value;
    worths_[site] = worth.value();
  }
  select(states);
  if (selection_.value == kInfinity) return kInfinity;
  rent += selection_.value;
  return rent.value();
}

// Where the rules and the cover both bind, each gives a bound, and the rules' prices tie the two together.
void Relaxation::select(const States& states) {
  const bool hasRules = !rules_.all().empty();
  if (!hasRules && cover_.exists()) return cover_.select(worths_, states, selection_);
  rules_.select(worths_, states, selection_);
  if (selection_.value == kInfinity || !cover_.exists() || cover_.surplusOf(selection_.choice) >= 0) return;
  cover_.select(worths_, states, rival_);
  if (rival_.value > selection_.value) std::swap(rival_, selection_);
}

void Relaxation::findViolations(std::span<double> violations) {
  const Model& model = problem_.model;
  const States& choice = selection_.choice;
  std::fill(std::copy(model.demands().begin(), model.demands().end(), violations.begin()), violations.end(),
            0);
  std::fill(sent_.begin(), sent_.end(), 0);
  for (int site = 0; site < problem_.siteCount(); ++site) {
    if (choice[site] != State::kOpen) continue;
    offers_.solve(site);
    offers_.addUses(site, violations, sent_);
  }
  inflows_.addUses(sent_, violations);
  for (const auto& [row, owner, amount] : rows_.capacities()) {
    if (owner == Rows::kNoOwner || choice[owner] == State::kOpen) violations[row] -= amount;
  }
  for (int at = 0; at < static_cast<int>(rules_.all().size()); ++at) {
    const SiteRule& rule = rules_.all()[at];
    double open = 0;
    for (const int site : rule.plants) open += choice[site] == State::kOpen ? 1 : 0;
    violations[rows_.atMostOf(at)] = open - rule.atMost;
    violations[rows_.atLeastOf(at)] = rule.atLeast - open;
  }
}

}  // namespace flowplan::sites
