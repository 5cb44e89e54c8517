#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "core/decomposition/dantzig_wolfe.h"
#include "core/proof/accounts.h"
#include "core/sites/search.h"
#include "core/sites/solver.h"
#include "tests/core/site_instances.h"

using namespace flowplan;
using sites::State;
using sites::States;

namespace {

bool keepsRules(const Model& model, const std::vector<int>& open) {
  return std::all_of(model.siteRules().begin(), model.siteRules().end(), [&](const SiteRule& rule) {
    const auto count = std::count_if(open.begin(), open.end(), [&](int site) {
      return std::find(rule.plants.begin(), rule.plants.end(), site) != rule.plants.end();
    });
    return rule.atLeast <= count && count <= rule.atMost;
  });
}

// Calls visit(choice) for each that agrees with the states.
template <class Visit>
void forEachChoice(States states, Visit visit) {
  const auto free = std::find(states.begin(), states.end(), State::kFree);
  if (free == states.end()) return visit(states);
  for (const State state : {State::kClosed, State::kOpen}) {
    *free = state;
    forEachChoice(states, visit);
  }
}

struct Outcome {
  States choice;
  double shortfall;
  double cost;
};

// Of each choice that keeps the rules and the minimums.
std::vector<Outcome> everyOutcome(const Model& model) {
  States states(model.sizes().plants, State::kOpen);
  for (const int site : model.candidates()) states[site] = State::kFree;
  std::vector<Outcome> outcomes;
  forEachChoice(states, [&](const States& choice) {
    const std::vector<int> open = sites::openIn(model, choice);
    if (!keepsRules(model, open)) return;
    Monitor monitor;
    const Model held = model.withSites(open);
    const Solution solution = fast::Solver().solve(held, monitor);
    REQUIRE(solution.status != Status::kStopped);
    if (!solution.cost) return;
    outcomes.push_back({choice, accountsOf(held, solution.plan).shortfall,
                        *solution.cost + sites::fixedCostOf(model, open)});
  });
  return outcomes;
}

void checkIsBest(const Model& model, const std::vector<Outcome>& outcomes, const Solution& solution) {
  double shortfall = kInfinity;
  double cost = kInfinity;
  for (const Outcome& outcome : outcomes) shortfall = std::min(shortfall, outcome.shortfall);
  for (const Outcome& outcome : outcomes) {
    if (outcome.shortfall <= shortfall * (1 + 1e-10)) cost = std::min(cost, outcome.cost);
  }
  REQUIRE(solution.status == (shortfall == 0 ? Status::kOptimal : Status::kInfeasible));
  CHECK(solution.conflict.has_value() == (shortfall > 0));
  REQUIRE(solution.cost.has_value() == !outcomes.empty());
  if (outcomes.empty()) return;
  const Accounts accounts = accountsOf(model.withSites(solution.openSites), solution.plan);
  CHECK(accounts.fits);
  CHECK(accounts.shortfall == doctest::Approx(shortfall));
  CHECK(solution.cost.value_or(0) == doctest::Approx(cost).epsilon(1e-5));
  CHECK(solution.cost.value_or(0) ==
        doctest::Approx(accounts.cost + sites::fixedCostOf(model, solution.openSites)));
  CHECK(keepsRules(model, solution.openSites));
  for (const int site : solution.openSites) {
    std::vector<int> others = solution.openSites;
    std::erase(others, site);
    const auto leaves = [&](const Flow& flow) {
      return flow.route >= 0 && model.plantOf(flow.route) == site;
    };
    CHECK((std::any_of(solution.plan.begin(), solution.plan.end(), leaves) || !keepsRules(model, others)));
  }
  if (shortfall > 0) return;
  CHECK(solution.lowerBound <= cost + 1e-12 * std::abs(cost));
  CHECK(solution.gap.value_or(1) <= 1e-6);
}

sites::Result solved(const Model& model, const sites::Settings& settings = {}) {
  Monitor monitor;
  return sites::solve(model, settings, monitor);
}

// Checks a selection's value and its bounds on flipped sites against every choice that `isAllowed`.
template <class IsAllowed>
void checkSelection(const sites::Selection& selection, const std::vector<double>& worths,
                    const States& states, IsAllowed isAllowed) {
  double least = kInfinity;
  bool areFlipsBounded = true;
  forEachChoice(states, [&](const States& choice) {
    if (!isAllowed(choice)) return;
    double total = 0;
    for (size_t site = 0; site < choice.size(); ++site)
      total += choice[site] == State::kOpen ? worths[site] : 0;
    least = std::min(least, total);
    if (choice == selection.choice) CHECK(total == doctest::Approx(selection.value));
    for (size_t site = 0; site < choice.size() && selection.value < kInfinity; ++site) {
      areFlipsBounded &= choice[site] == selection.choice[site] || selection.flipped[site] <= total;
    }
  });
  CHECK(areFlipsBounded);
  CHECK(selection.value <= least);
  if (least < kInfinity) CHECK((selection.value == doctest::Approx(least) && isAllowed(selection.choice)));
}

}  // namespace

TEST_CASE("the sites chosen are the best of every choice, whatever else the instance has") {
  int infeasible = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const Model model(awkwardSites(seed));
    const std::vector<Outcome> outcomes = everyOutcome(model);
    const Solution solution = solved(model).solution;
    checkIsBest(model, outcomes, solution);
    infeasible += solution.status == Status::kInfeasible ? 1 : 0;
    if (seed % 5 != 0) continue;
    const auto byPaper = [](const Model& held, Monitor& monitor) {
      return decomposition::solve(held, {}, monitor).solution;
    };
    checkIsBest(model, outcomes, solved(model, {.method = byPaper}).solution);
  }
  CHECK(infeasible > 10);
}

TEST_CASE("like sites are searched in one order, and sites that are only nearly alike in every order") {
  for (unsigned seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Instance instance = withTwins(warehouses(6, 8, seed, 2), 2);
    const auto byPlant = [](std::vector<double> values) { return Table{{Axis::kPlant}, std::move(values)}; };
    if (seed % 6 == 1) instance[TableId::kResourceLimit] = byPlant({20, 20, 30, 30, 60, 60});
    if (seed % 6 == 2) instance[TableId::kResourceUse] = byPlant({2, 2, 1, 1, 0.5, 0.5});
    if (seed % 6 == 3) instance[TableId::kResourceMinimum] = byPlant({99, 99, 0, 0, 0, 0});
    if (seed % 6 == 4) instance.siteRules = {{{4, 5}, 2, 2}, {{0, 1}, 0, 0}};
    if (seed % 6 == 5) instance[TableId::kProductionCost] = byPlant({90, 90, 40, 40, 0, 0});
    const Model model(instance);
    checkIsBest(model, everyOutcome(model), solved(model).solution);
  }
  const Model model(withTwins(warehouses(40, 40, 1, 3), 8));
  Monitor monitor(kInfinity, [](const Progress& progress) { return progress.round < 1000; });
  CHECK(sites::solve(model, {}, monitor).solution.status == Status::kOptimal);
}

TEST_CASE("where only the sites cost anything, the bound is a sum that they can make") {
  for (unsigned seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    Instance instance = warehouses(7, 12, seed, 6);
    instance[TableId::kFreightRate] = Table{{}, {0}};
    instance[TableId::kMaxDistance] = Table{{}, {55}};
    instance[TableId::kFixedCost] = Table{{Axis::kPlant}, {6, 9, 6, 12, 9, 6, seed % 2 == 0 ? 15 : 5.5}};
    const Model model(instance);
    const Solution solution = solved(model).solution;
    checkIsBest(model, everyOutcome(model), solution);
    if (seed % 2 == 0 && solution.status == Status::kOptimal) CHECK(solution.lowerBound == solution.cost);
  }
}

TEST_CASE("no prices give a bound above a choice's cost") {
  std::mt19937 random(1);
  for (unsigned seed = 1000; seed < 1000 + 60; ++seed) {
    CAPTURE(seed);
    const Model model(awkwardSites(seed));
    const sites::Problem problem(model, Objective(model));
    sites::Relaxation relaxation(problem);
    Monitor monitor;
    sites::Ascent ascent(problem, relaxation, monitor);
    for (const Outcome& outcome : everyOutcome(model)) {
      if (outcome.shortfall > 0) continue;
      sites::Region region{outcome.choice, relaxation.firstPrices()};
      for (const int site : model.candidates()) {
        if (problem.start[site] == State::kFree && random() % 3 == 0) region.states[site] = State::kFree;
      }
      ascent.ascend(region, kInfinity, outcome.cost + 1, {60, 5, 1, 0});
      CHECK(region.bound <= outcome.cost + 1e-14 * std::abs(outcome.cost));
      // At such prices the terms that cancel are far larger than the cost.
      for (Demand demand = 0; demand < model.demandCount(); ++demand) {
        region.prices[demand] =
            std::min(region.prices[demand] + 1e17 / 3, relaxation.rows().highest()[demand]);
      }
      CHECK(relaxation.evaluate(region.prices, region.states) <=
            outcome.cost + 1e-14 * std::abs(outcome.cost));
    }
  }
}

TEST_CASE(
    "the cheapest sites under nested rules, or that cover the demand, are the cheapest of all that do") {
  std::mt19937 random(2);
  const auto below = [&](int end) { return static_cast<int>(random() % end); };
  for (unsigned seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Instance instance = warehouses(9, 12, seed, 1.5 + below(3));
    if (seed % 3 == 0) instance[TableId::kResourceLimit] = Table{{}, {40}};
    instance.siteRules = {{{0, 1, 2}, below(2), 1 + below(2)},
                          {{4, 5}, below(2), below(3)},
                          {{0, 1, 2, 3, 4, 5, 6}, below(5), 2 + below(5)}};
    const Model model(instance);
    const sites::Problem problem(model, Objective(model));
    std::vector<double> worths(9);
    States states(9);
    for (double& worth : worths) worth = below(40) - 10;
    for (State& state : states) state = static_cast<State>(std::min(below(10), 2));

    sites::Selection selection;
    sites::Rules(problem).select(worths, states, selection);
    checkSelection(selection, worths, states,
                   [&](const States& choice) { return keepsRules(model, sites::openIn(model, choice)); });
    sites::Cover cover(problem);
    cover.select(worths, states, selection);
    checkSelection(selection, worths, states,
                   [&](const States& choice) { return cover.surplusOf(choice) >= 0; });
  }
}

TEST_CASE("a search that has to branch") {
  const Model model(warehouses(30, 60, 4, 3));
  const sites::Result whole = solved(model);
  REQUIRE(whole.solution.status == Status::kOptimal);
  REQUIRE(whole.nodes > 5);
  const double optimum = whole.solution.cost.value_or(0);

  SUBCASE("finds the same optimum with no room for waiting regions") {
    const Solution solution = solved(model, {.mostBytes = 0}).solution;
    CHECK(solution.status == Status::kOptimal);
    CHECK(solution.cost.value_or(0) == doctest::Approx(optimum).epsilon(1e-6));
  }
  SUBCASE("closes the gap that it is asked to") {
    const sites::Result rough = solved(model, {.gap = 0.05});
    CHECK(rough.nodes < whole.nodes);
    CHECK(rough.solution.gap.value_or(1) <= 0.05);
    CHECK(rough.solution.lowerBound <= optimum);
    CHECK(solved(model, {.gap = 0}).solution.gap == 0);
  }
  SUBCASE("reports ever better plans and true bounds, and is not changed by being watched") {
    double cost = kInfinity;
    Monitor monitor(kInfinity, [&](const Progress& progress) {
      CHECK(progress.lowerBound <= optimum);
      if (progress.better == nullptr) return true;
      CHECK(progress.better->cost.value_or(kInfinity) < std::exchange(cost, progress.cost.value_or(0)));
      CHECK(accountsOf(model.withSites(progress.better->openSites), progress.better->plan).fits);
      return true;
    });
    const sites::Result watched = sites::solve(model, {}, monitor);
    CHECK(cost == optimum);
    CHECK(watched.nodes == whole.nodes);
    CHECK(watched.solution.lowerBound == whole.solution.lowerBound);
  }
  SUBCASE("keeps its first plan when stopped") {
    Monitor monitor(kInfinity, [](const Progress& progress) { return progress.better == nullptr; });
    const Solution solution = sites::solve(model, {}, monitor).solution;
    CHECK(solution.status == Status::kStopped);
    CHECK(solution.cost >= optimum);
    CHECK(solution.lowerBound.value_or(kInfinity) < optimum);
    CHECK(solution.gap.value_or(0) ==
          doctest::Approx(1 - solution.lowerBound.value_or(0) / solution.cost.value_or(0)));
  }
  SUBCASE("has no plan and no gap with no time") {
    Monitor monitor(0);
    const Solution solution = sites::solve(model, {}, monitor).solution;
    CHECK((solution.status == Status::kStopped && !solution.cost && !solution.gap));
  }
}
