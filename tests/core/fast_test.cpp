#include <doctest/doctest.h>

#include <numeric>

#include "core/fast/sample.h"
#include "core/fast/solver.h"
#include "core/proof/proof.h"
#include "core/simplex/finish.h"
#include "tests/core/random_instance.h"
#include "tests/core/two_plants.h"

namespace flowplan::fast {
namespace {

Solution solved(const Model& model, Solver& solver) {
  Monitor monitor;
  return solver.solve(model, monitor);
}

Solution solved(const Instance& instance) {
  Solver solver;
  return solved(Model(instance), solver);
}

TEST_CASE("the fast method reaches each status") {
  Instance instance = twoPlants();
  SUBCASE("optimal") {
    const Solution solution = solved(instance);
    CHECK(solution.cost == doctest::Approx(170));
    CHECK(solution.prices[0] == doctest::Approx(1));
  }
  SUBCASE("optimal with a shortage") {
    instance[TableId::kShortageCost] = {{}, {2.5}};
    CHECK(solved(instance).cost == doctest::Approx(60 + 20 + 75));
  }
  SUBCASE("optimal with no limits") {
    instance[TableId::kResourceLimit].reset();
    CHECK(solved(instance).cost == 140);
  }
  SUBCASE("optimal with no demand") {
    instance[TableId::kDemand] = {{}, {0}};
    CHECK(solved(instance).cost == 0);
  }
  SUBCASE("infeasible") {
    instance[TableId::kResourceLimit]->values[1] = 20;
    const Solution solution = solved(instance);
    CHECK(solution.status == Status::kInfeasible);
    CHECK(solution.cost == doctest::Approx(60 + 20 + 60));
  }
  SUBCASE("stopped") {
    Monitor monitor(0);
    CHECK(Solver().solve(Model(instance), monitor).status == Status::kStopped);
  }
}

TEST_CASE("a limit that misses by any amount gets a verdict") {
  for (double miss = 1e-14; miss < 1e-5; miss *= 1.5) {
    CAPTURE(miss);
    Instance instance = twoPlants();
    instance[TableId::kResourceLimit]->values[1] = 30 - 100 * miss;
    const Status status = solved(instance).status;
    CHECK(status != Status::kStopped);
    if (miss < 1e-12) CHECK(status == Status::kOptimal);
    if (miss > 1e-11) CHECK(status == Status::kInfeasible);
  }
}

TEST_CASE("a high penalty does not blur which partial plan is cheapest") {
  Instance instance = twoPlants();
  instance[TableId::kResourceLimit]->values = {70, 0};
  instance[TableId::kDeliveryCost]->values = {1, 1.001, 1e15, 1e15};
  CHECK(solved(instance).cost == doctest::Approx(70.01).epsilon(1e-12));
}

TEST_CASE("a start at an optimal price between two vertices ends at the lower") {
  Instance instance = twoPlants();
  instance[TableId::kResourceLimit]->values[0] = 60;  // any price from 1 to 3 is optimal
  Monitor monitor;
  CHECK(simplex::finish(Model(instance), {{0, 0, 60}, {1, 1, 40}}, {2, 0, 0}, monitor).prices[0] == 1);
}

TEST_CASE("seeded instances of every path end in a proof, cold and warm") {
  int infeasible = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Sizes sizes = seed % 3 == 0 ? Sizes{6, 120, 2, 4, 2} : Sizes{4, 6, 3, 2, 2};
    Model model(randomInstance(sizes, seed, seed % 2 == 0 ? 1.5 : 0.7));
    Solver solver;
    const Status status = solved(model, solver).status;
    CHECK(status != Status::kStopped);
    infeasible += static_cast<int>(status == Status::kInfeasible);

    model.setLimit(0, 0.9 * model.limits()[0]);
    model.setDemand(1, seed % 4);
    Solver fresh;
    CHECK(solved(model, solver).cost.value() ==
          doctest::Approx(solved(model, fresh).cost.value()).epsilon(1e-8));
  }
  CHECK(infeasible > 10);
  CHECK(infeasible < 50);
}

TEST_CASE("a thinned sample keeps the total mass, and the giants as they are") {
  Instance instance = randomInstance({2, 500, 1, 4, 1}, 1, 1);
  instance[TableId::kDemand]->values[0] = 1000;
  const Model model(instance);
  const Problem problem(model);
  const Sample all = allDemands(problem);
  const Sample sample = thinned(problem, all, 100);
  const auto addMass = [](double total, const WeightedDemand& weighted) { return total + weighted.mass; };
  CHECK(sample.size() == doctest::Approx(100).epsilon(0.2));
  CHECK(std::accumulate(sample.begin(), sample.end(), 0.0, addMass) == doctest::Approx(1));
  CHECK(sample[0].mass == all[0].mass);
}

}  // namespace
}  // namespace flowplan::fast
