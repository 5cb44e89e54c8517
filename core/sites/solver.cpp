#include "core/sites/solver.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/proof/proof.h"
#include "core/sites/search.h"

namespace flowplan::sites {
namespace {

// The verdict on an infeasible instance is proved by then, so the search for its partial plan has an end.
constexpr double kWorkOnPartialPlan = 5e8;

// The plan's costs and revenues, added without sign.
double grossOf(const Model& model, const Plan& plan) {
  double gross = 0;
  for (const auto& [demand, route, quantity] : plan) {
    double revenue = 0;
    if (route >= 0) {
      const Model::Place place = model.placeOf(demand, route);
      const double* revenues = model.routes().revenues(place.market, place.product);
      if (revenues != nullptr) revenue = revenues[model.slotOf(place)];
    }
    gross += quantity * (std::abs(model.cost(demand, route) + revenue) + std::abs(revenue));
  }
  return gross;
}

// From the solution of the model with these sites to the model's own.
Solution withFixedCosts(const Model& model, const States& choice, Solution solution) {
  solution.openSites = openIn(model, choice);
  *solution.cost += fixedCostOf(model, solution.openSites);
  return solution;
}

Solution withBound(const Model& model, Solution solution, double bound, Status status) {
  solution.status = status;
  solution.lowerBound.reset();
  if (bound == -kInfinity) return solution;
  const double gross = grossOf(model, solution.plan) + fixedCostOf(model, solution.openSites);
  const double distance = std::max(*solution.cost - bound, 0.0);
  solution.lowerBound = std::min(bound, *solution.cost);
  solution.gap = distance <= 2 * kLeastGap * gross ? 0 : distance / (gross > 0 ? gross : distance);
  return solution;
}

Solution withoutPlan(const Model& model, Status status) {
  Solution solution;
  solution.status = status;
  solution.used.resize(model.limitCount());
  solution.prices.resize(model.limitCount());
  return solution;
}

Solution bestOf(const Model& model, const Search& search) {
  const Incumbent& best = *search.best();
  return withBound(model, withFixedCosts(model, best.choice, best.solution), search.bound(),
                   Status::kStopped);
}

void report(const Model& model, const Search& search, bool isBetter, Monitor& monitor) {
  Progress progress{search.nodes()};
  if (std::isfinite(search.bound())) progress.lowerBound = search.bound();
  if (search.best()) progress.cost = search.best()->value;
  std::optional<Solution> better;
  if (isBetter) progress.better = &better.emplace(bestOf(model, search));
  monitor.report(progress);
}

// The plan of the best choice by the method asked for, which may leave other sites idle. None if it stopped.
std::optional<Solution> replanned(const Model& model, const Search& search, const Settings& settings,
                                  Monitor& monitor) {
  States choice = search.best()->choice;
  if (!settings.method) return withFixedCosts(model, choice, search.best()->solution);
  for (;;) {
    Monitor silent = monitor.withListener([&](const Progress&) {
      if (search.best()->solution.status == Status::kOptimal) report(model, search, false, monitor);
      return !monitor.shouldStop();
    });
    Solution solution = settings.method(model.withSites(openIn(model, choice)), silent);
    if (solution.status != search.best()->solution.status || !solution.cost) return std::nullopt;
    if (!closeIdleSites(model, search.rules(), solution.plan, choice))
      return withFixedCosts(model, choice, std::move(solution));
  }
}

// First the least shortfall that any choice allows, and then the cheapest choice that leaves no more.
Solution bestPartialPlan(const Model& model, const Settings& settings, Monitor& monitor) {
  constexpr double kShortfallSlack = 1e-9;
  const Problem shortfall(model, Objective(model, Costs::kIgnored, 1));
  Search least(shortfall, {kShortfallSlack, kInfinity, kWorkOnPartialPlan, settings.mostBytes}, monitor);
  least.run();
  if (!least.best()) return withoutPlan(model, least.hasClosedGap() ? Status::kInfeasible : Status::kStopped);

  const Problem costs(model, Objective(model));
  const Problem penalised(model, Objective(model, Costs::kCounted, costs.ceiling));
  Search cheapest(
      penalised,
      {settings.gap, least.best()->value * (1 + kShortfallSlack), kWorkOnPartialPlan, settings.mostBytes},
      monitor);
  cheapest.suggest(least.best()->choice);
  cheapest.run();
  const Search& search = cheapest.best() ? cheapest : least;
  return replanned(model, search, settings, monitor).value_or(withoutPlan(model, Status::kStopped));
}

Solution infeasible(const Model& model, const Settings& settings, Monitor& monitor) {
  Monitor silent = monitor.withoutListener();
  const Solution loosest = fast::Solver().solve(withEverySite(model), silent);
  Solution solution = bestPartialPlan(model, settings, monitor);
  if (solution.status == Status::kStopped) return solution;
  solution.conflict = loosest.conflict.value_or(Conflict{std::vector<double>(model.limitCount())});
  return solution;
}

}  // namespace

Model withEverySite(const Model& model) {
  States states(model.sizes().plants, State::kOpen);
  for (const int site : model.candidates()) states[site] = State::kFree;
  return loosestModel(model, states);
}

double fixedCostOf(const Model& model, std::span<const int> open) {
  double sum = 0;
  for (const int site : open) sum += model.fixedCosts()[site];
  return sum;
}

Result solve(const Model& model, const Settings& settings, Monitor& monitor) {
  const Problem problem(model, Objective(model));
  Search::Listener listener;
  if (monitor.hasListener())
    listener = [&](const Search& search, bool isBetter) { report(model, search, isBetter, monitor); };
  // A little under the gap asked for, so that rounding cannot put the one reported above it.
  const double gap = std::max(settings.gap - kLeastGap, 0.0);
  Search search(problem, {gap, 0, kInfinity, settings.mostBytes}, monitor, listener);
  search.run();

  if (!search.best()) {
    if (search.hasClosedGap()) return {infeasible(model, settings, monitor), search.nodes()};
    Solution solution = withoutPlan(model, Status::kStopped);
    if (search.bound() > -kInfinity) solution.lowerBound = search.bound();
    return {std::move(solution), search.nodes()};
  }
  std::optional<Solution> solution;
  if (search.hasClosedGap()) solution = replanned(model, search, settings, monitor);
  return {solution ? withBound(model, std::move(*solution), search.bound(), Status::kOptimal)
                   : bestOf(model, search),
          search.nodes()};
}

}  // namespace flowplan::sites
