#include <doctest/doctest.h>

#include <random>
#include <vector>

#include "core/fast/solver.h"
#include "core/tableau/solver.h"
#include "tests/core/two_plants.h"

namespace flowplan::tableau {
namespace {

using Entries = std::vector<Entry>;
using Cells = std::vector<int>;

constexpr StartRule kRules[] = {StartRule::kNorthWest, StartRule::kLeastCost, StartRule::kVogel};

// SunRay Transport, from Taha's Operations Research.
Problem sunRay() { return {{15, 25, 10}, {5, 15, 15, 15}, {10, 2, 20, 11, 12, 7, 9, 20, 4, 14, 16, 18}}; }

Entries startOf(const Working& working) {
  Entries entries;
  for (const Fill& fill : working.fills) entries.push_back(fill.entry);
  return entries;
}

Model modelOf(const Problem& problem) {
  Instance instance;
  instance.sizes = {.plants = static_cast<int>(problem.supplies.size()),
                    .markets = static_cast<int>(problem.demands.size())};
  instance[TableId::kDemand] = {{Axis::kMarket}, problem.demands};
  instance[TableId::kResourceLimit] = {{Axis::kPlant}, problem.supplies};
  instance[TableId::kDeliveryCost] = {{Axis::kPlant, Axis::kMarket}, problem.costs};
  if (problem.mayFallShort) instance[TableId::kShortageCost] = {{}, {0}};
  return Model(instance);
}

}  // namespace

TEST_CASE("each rule fills the textbook's first plan") {
  const Working northWest = work(sunRay(), {StartRule::kNorthWest}).working;
  CHECK(startOf(northWest) == Entries{{0, 5}, {1, 10}, {5, 5}, {6, 15}, {7, 5}, {11, 10}});
  CHECK(northWest.startCost == Amount{0, 520});

  // The first cell empties its row and its column, and the column stays to take a zero.
  const Working leastCost = work(sunRay(), {StartRule::kLeastCost}).working;
  CHECK(startOf(leastCost) == Entries{{1, 15}, {8, 5}, {5, 0}, {6, 15}, {11, 5}, {7, 10}});
  CHECK(leastCost.startCost == Amount{0, 475});

  const Working vogel = work(sunRay(), {}).working;
  CHECK(startOf(vogel) == Entries{{8, 5}, {1, 15}, {5, 0}, {6, 15}, {11, 5}, {7, 10}});
  std::vector<double> penalties;
  for (const auto& penalty : vogel.fills[0].penalties) penalties.push_back(penalty.value_or(Amount{}).rest);
  CHECK(penalties == std::vector<double>{8, 2, 10, 6, 5, 7, 7});
}

TEST_CASE("a pivot follows its loop, and ties go to the first cell unless another is chosen") {
  const Outcome outcome = work(sunRay(), {StartRule::kNorthWest});
  const Pivot& first = outcome.working.pivots.at(0);
  CHECK(outcome.working.bases[0].reducedCosts[8] == Amount{0, -9});
  CHECK(first.loop == Cells{8, 11, 7, 5, 1, 0});
  CHECK(first.leavingTies == Cells{0, 5});
  CHECK(first.leaving == 0);
  CHECK(first.quantity == 5);
  CHECK(outcome.working.pivots.back().cost == Amount{0, 435});
  CHECK(outcome.prices == std::vector<double>{7, 2, 0});

  const Working other = work(sunRay(), {StartRule::kNorthWest, {0, 1, 5, 6, 7, 11, 8, 5}}).working;
  CHECK(other.pivots.at(0).leaving == 5);
  CHECK(other.pivots.back().cost == Amount{0, 435});
  CHECK(startOf(work(sunRay(), {StartRule::kNorthWest, {1}}).working) == startOf(outcome.working));
}

TEST_CASE("M stays symbolic, however large the other costs are") {
  const Working working = work({{3, 4}, {3, 4}, {kInfinity, 1e20, 5, 30}}, {StartRule::kNorthWest}).working;
  CHECK(working.startCost == Amount{3, 120});
  CHECK(working.bases[0].reducedCosts[1].m == -1);
  CHECK(working.pivots.back().cost.m == 0);
}

TEST_CASE("decimals and thirds add up exactly, so they need no dummy and leave true zeros") {
  const Working tenths = work({{0.1, 0.2}, {0.3}, {1, 2}}, {}).working;
  CHECK(tenths.totals == std::vector<double>{0.1, 0.2, 0.3});
  CHECK(tenths.startCost == Amount{0, 0.5});
  const Working thirds = work({{1, 1}, {1, 1}, {1.0 / 3, 0.1, 1.0 / 3 + 0.2, 0.3}}, {}).working;
  CHECK(thirds.bases[0].reducedCosts == std::vector<Amount>(4));
}

TEST_CASE("every start reaches the fast method's verdict and cost, with a proof") {
  std::mt19937 random(1);
  const auto upTo = [&](unsigned most) { return static_cast<double>(random() % (most + 1)); };
  for (int trial = 0; trial < 300; ++trial) {
    const double scale = std::vector{1.0, 0.1, 0.7071067811865476}[trial % 3];
    Problem problem{.mayFallShort = trial % 10 == 0};
    problem.supplies.resize(1 + random() % 5);
    problem.demands.resize(1 + random() % 5);
    problem.costs.resize(problem.supplies.size() * problem.demands.size());
    for (double& supply : problem.supplies) supply = scale * upTo(6);
    for (double& demand : problem.demands) demand = scale * upTo(4);
    for (double& cost : problem.costs) {
      cost = problem.mayFallShort ? -scale * upTo(5) : (upTo(4) == 0 ? kInfinity : scale * (upTo(6) - 1));
    }
    const Model model = modelOf(problem);
    Monitor monitor;
    const Solution expected = fast::Solver().solve(model, monitor);
    for (const StartRule rule : kRules) {
      CAPTURE(trial);
      const auto [solution, working] = solve(model, {rule}, monitor);
      CHECK(working.fills.size() == working.totals.size() - 1);
      REQUIRE(solution.status == expected.status);
      if (solution.status == Status::kOptimal) {
        CHECK(solution.cost.value_or(kInfinity) == doctest::Approx(expected.cost.value_or(0)));
      }
    }
  }
}

TEST_CASE("a stopped tableau keeps its feasible plan and claims no bound") {
  Monitor monitor(kInfinity, [](const Progress& progress) { return progress.round < 1; });
  const Solution solution = solve(modelOf(sunRay()), {StartRule::kNorthWest}, monitor).solution;
  CHECK(solution.status == Status::kStopped);
  CHECK(solution.cost == 475);
  CHECK(!solution.lowerBound);
}

TEST_CASE("a problem that no tableau holds is refused with the reason") {
  Instance instance = twoPlants();
  CHECK(!obstacleIn(Model(instance)));
  instance[TableId::kFleet] = {{}, {500}};
  Monitor monitor;
  CHECK_THROWS_WITH_AS(solve(Model(instance), {}, monitor), doctest::Contains("a limited fleet"), InputError);
}

}  // namespace flowplan::tableau
