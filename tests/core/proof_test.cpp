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
  for (const double sign : {1, -1}) {
    CHECK(proveOptimal(model, planMoving(sign * 70 * 0.9 * kRowTolerance), {1, 0, 0}));
    CHECK_FALSE(proveOptimal(model, planMoving(sign * 70 * 1.1 * kRowTolerance), {1, 0, 0}));
    CHECK(proveOptimal(model, planMoving(0), {1 + sign * 0.9 * kCostTolerance, 0, 0}));
    CHECK_FALSE(proveOptimal(model, planMoving(0), {1 + sign * 1.1 * kCostTolerance, 0, 0}));
  }
}

TEST_CASE("no price is so large that it proves a dear plan") {
  Instance instance = twoPlants();
  instance[TableId::kResourceLimit]->values = {70, 30};
  const Model model(instance);
  const Plan dear{{0, 0, 59}, {0, 1, 1}, {1, 0, 11}, {1, 1, 29}};
  for (double price = 1; price < 1e40; price *= 10) {
    CAPTURE(price);
    CHECK_FALSE(proveOptimal(model, dear, {price + 1, price, 0}));
    CHECK_FALSE(proveOptimal(model, dear, {price + 3, price, 0}));
    CHECK(boundAt(model, {price + 1, price, 0}) <= 170);
  }
}

TEST_CASE("a huge cost that must be paid hides no small one") {
  Instance instance = twoPlants();
  instance[TableId::kDeliveryCost]->values = {1, 2, 1e12 + 1, 1e12};
  const Model model(instance);
  CHECK(proveOptimal(model, planMoving(0), {1e12 - 2, 0, 0}));
  const Plan dear{{0, 0, 59}, {0, 1, 1}, {1, 0, 11}, {1, 1, 29}};
  for (const double price : {1e12 - 2, 1e12 - 1, 1e12}) CHECK_FALSE(proveOptimal(model, dear, {price, 0, 0}));
}

TEST_CASE("whole numbers must fit exactly, however large") {
  Instance instance = twoPlants();
  instance[TableId::kDemand]->values = {6e14, 4e14};
  instance[TableId::kResourceLimit]->values = {7e14, 5e14};
  const Model model(instance);
  CHECK(proveOptimal(model, {{0, 0, 6e14}, {1, 0, 1e14}, {1, 1, 3e14}}, {1, 0, 0}));
  CHECK_FALSE(proveOptimal(model, {{0, 0, 6e14}, {1, 0, 1e14 + 1}, {1, 1, 3e14 - 1}}, {1, 0, 0}));
}

TEST_CASE("wrong prices and wrong plans prove nothing") {
  const Model model(twoPlants());
  CHECK_FALSE(proveOptimal(model, planMoving(0), {0, 0, 0}));
  CHECK_FALSE(proveOptimal(model, planMoving(0), {0, -1, 0}));
  CHECK_FALSE(proveOptimal(model, planMoving(0), {1, 0, 1}));
  CHECK_FALSE(proveOptimal(model, {{0, 0, 60}, {1, 0, 10}}, {1, 0, 0}));
  CHECK_FALSE(proveOptimal(model, {{0, 0, 60}, {1, 0, 10}, {1, kShortage, 30}}, {1, 0, 0}));
}

TEST_CASE("infeasibility needs a conflict and the cheapest plan that leaves the least unmet") {
  Instance instance = twoPlants();
  const std::vector<double> weights{0.01, 0.01, 0};
  CHECK_FALSE(conflictAt(Model(instance), weights));

  instance[TableId::kResourceLimit]->values[1] = 20;
  const Model model(instance);
  const InfeasibilityProof proof{weights, {8, 7, 0}, 1000};
  const auto solution =
      proveInfeasible(model, {{0, 0, 60}, {1, 0, 10}, {1, 1, 20}, {1, kShortage, 10}}, proof);
  REQUIRE(solution);
  CHECK(solution->conflict->needed == 100);
  CHECK(solution->conflict->available == 90);
  CHECK_FALSE(proveInfeasible(model, {{0, 0, 60}, {1, 1, 20}, {1, kShortage, 20}}, proof));
  const Plan asShortButDearer{{0, 0, 50}, {0, kShortage, 10}, {1, 0, 20}, {1, 1, 20}};
  CHECK_FALSE(proveInfeasible(model, asShortButDearer, proof));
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
