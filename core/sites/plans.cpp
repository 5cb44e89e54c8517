#include "core/sites/plans.h"

#include <algorithm>
#include <utility>

#include "core/proof/accounts.h"

namespace flowplan::sites {
namespace {

constexpr size_t kMostChoicesKept = 50'000;

}  // namespace

std::vector<int> openIn(const Model& model, const States& choice) {
  std::vector<int> open;
  for (const int site : model.candidates()) {
    if (choice[site] != State::kClosed) open.push_back(site);
  }
  return open;
}

Model loosestModel(const Model& model, const States& states) {
  Model loosest = model.withSites(openIn(model, states));
  const Limit first = model.firstOf(LimitKind::kResourceMinimum);
  for (int at = 0; at < model.countOf(LimitKind::kResourceMinimum); ++at) {
    if (states[at / model.sizes().resources] == State::kFree) loosest.setLimit(first + at, 0);
  }
  return loosest;
}

bool closeIdleSites(const Model& model, const Rules& rules, const Plan& plan, States& choice) {
  std::vector<char> ships(choice.size());
  for (const Flow& flow : plan) {
    if (flow.route >= 0) ships[model.plantOf(flow.route)] = 1;
  }
  std::vector<int> idle = openIn(model, choice);
  std::erase_if(idle, [&](int site) { return ships[site] != 0; });
  std::stable_sort(idle.begin(), idle.end(),
                   [&](int one, int other) { return model.fixedCosts()[one] > model.fixedCosts()[other]; });
  bool hasClosed = false;
  for (const int site : idle) {
    choice[site] = State::kClosed;
    if (rules.areKeptBy(choice)) {
      hasClosed = true;
    } else {
      choice[site] = State::kOpen;
    }
  }
  return hasClosed;
}

Plans::Plans(const Problem& problem, const Rules& rules, double mostShortfall, Monitor& monitor)
    : problem_(problem), rules_(rules), mostShortfall_(mostShortfall), monitor_(monitor) {}

std::vector<bool> Plans::keyOf(const States& choice) const {
  std::vector<bool> key;
  key.reserve(problem_.model.candidates().size());
  for (const int site : problem_.model.candidates()) key.push_back(choice[site] == State::kOpen);
  return key;
}

void Plans::dismiss(const States& choice, double bound) {
  if (values_.size() >= kMostChoicesKept) values_.clear();
  values_[keyOf(choice)] = bound;
}

Solution Plans::solve(const Model& model) {
  work_ += 20'000 + 1000.0 * model.demandCount() + 4.0 * model.routeCount();
  Monitor silent = monitor_.withoutListener();
  return solver_.solve(model, silent);
}

bool Plans::counts(const Solution& solution, double shortfall) const {
  return solution.status == Status::kOptimal ||
         (solution.cost && mostShortfall_ > 0 && shortfall <= mostShortfall_);
}

bool Plans::mayExist(const States& states) {
  const Model model = loosestModel(problem_.model, states);
  const Solution solution = solve(model);
  return solution.status != Status::kInfeasible ||
         counts(solution, accountsOf(model, solution.plan).shortfall);
}

std::optional<double> Plans::cost(const States& choice) {
  if (!rules_.areKeptBy(choice)) return kInfinity;
  if (const auto known = values_.find(keyOf(choice)); known != values_.end()) return known->second;
  const Model model = problem_.model.withSites(openIn(problem_.model, choice));
  Solution solution = solve(model);
  if (solution.status == Status::kStopped) return std::nullopt;

  const Accounts accounts = accountsOf(model, solution.plan);
  double fixed = 0;
  for (const int site : openIn(problem_.model, choice)) fixed += problem_.fixedCosts[site];
  double value = kInfinity;
  if (counts(solution, accounts.shortfall)) {
    value = problem_.countsCosts() ? *solution.cost + fixed : 0;
    if (accounts.shortfall > 0) value += problem_.objective.shortfallPrice() * accounts.shortfall;
  }
  dismiss(choice, value);
  if (value == kInfinity) return value;

  States leaner = choice;
  const bool hasIdleSites = closeIdleSites(problem_.model, rules_, solution.plan, leaner);
  if (hasIdleSites) cost(leaner);
  // The leaner choice has the same plan, so only rounding could make it seem the dearer.
  if (value < bestValue() && !(hasIdleSites && best_ && best_->choice == leaner)) {
    best_ = {choice, std::move(solution), value, problem_.countsCosts() ? accounts.gross + fixed : value};
    if (listener_) listener_();
  }
  return value;
}

}  // namespace flowplan::sites
