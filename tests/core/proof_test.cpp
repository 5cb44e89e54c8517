#include "core/proof/proof.h"

#include <doctest/doctest.h>

#include "tests/core/two_plants.h"

namespace flowplan {
namespace {

// The optimum, with `moved` of the second market's demand taken from plant 1 to plant 0.
Plan planMoving(double moved) { return {{1, 1, 30 - moved}, {0, 0, 60}, {1, 0, 10 + moved}}; }

TEST_CASE("the optimum is proved, and its plan sorted") {
  const auto solution = proveOptimal(Model(twoPlants()), planMoving(0), {1, 0, 0});
  REQUIRE(solution);
  CHECK(solution->cost == 170);
  CHECK(solution->lowerBound == 170);
  CHECK(solution->demandPrices == std::vector<double>{2, 3});
  CHECK(solution->used == std::vector<double>{70, 30, 100});
  CHECK(solution->plan[1].quantity == 10);
}

TEST_CASE("the proof's tolerances hold on both sides") {
  const Model model(twoPlants());
  CHECK(proveOptimal(model, planMoving(70 * 0.9e-9), {1, 0, 0}));
  CHECK_FALSE(proveOptimal(model, planMoving(70 * 1.1e-9), {1, 0, 0}));
  CHECK(proveOptimal(model, planMoving(-170 * 0.9e-9), {1, 0, 0}));
  CHECK_FALSE(proveOptimal(model, planMoving(-170 * 1.1e-9), {1, 0, 0}));
}

TEST_CASE("wrong prices and wrong plans prove nothing") {
  const Model model(twoPlants());
  CHECK_FALSE(proveOptimal(model, planMoving(0), {0, 0, 0}));
  CHECK_FALSE(proveOptimal(model, planMoving(0), {0, -1, 0}));
  CHECK_FALSE(proveOptimal(model, planMoving(0), {1, 0, 1}));
  CHECK_FALSE(proveOptimal(model, {{0, 0, 60}, {1, 0, 10}}, {1, 0, 0}));
  CHECK_FALSE(proveOptimal(model, {{0, 0, 60}, {1, 0, 10}, {1, kShortage, 30}}, {1, 0, 0}));
}

TEST_CASE("infeasibility needs a conflict and a plan that leaves the least unmet") {
  Instance instance = twoPlants();
  const std::vector<double> weights{0.01, 0.01, 0};
  CHECK_FALSE(conflictAt(Model(instance), weights));

  instance[TableId::kResourceLimit]->values[1] = 20;
  const Model model(instance);
  const auto solution =
      proveInfeasible(model, {{0, 0, 60}, {1, 0, 10}, {1, 1, 20}, {1, kShortage, 10}}, weights);
  REQUIRE(solution);
  CHECK(solution->conflict->needed == 100);
  CHECK(solution->conflict->available == 90);
  CHECK_FALSE(proveInfeasible(model, {{0, 0, 60}, {1, 1, 20}, {1, kShortage, 20}}, weights));
}

TEST_CASE("a stop keeps a plan only if it is feasible") {
  const Model model(twoPlants());
  const Solution feasible = stoppedAt(model, planMoving(-5), std::vector<double>{0, 0, 0});
  CHECK(feasible.cost == 175);
  CHECK(feasible.lowerBound == 140);
  CHECK(stoppedAt(model, planMoving(5), std::nullopt).plan.empty());
}

}  // namespace
}  // namespace flowplan
