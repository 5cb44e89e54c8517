#include <doctest/doctest.h>

#include <algorithm>
#include <random>
#include <vector>

#include "core/decomposition/closed_form.h"
#include "core/decomposition/dantzig_wolfe.h"
#include "core/decomposition/simplifications.h"
#include "core/lp/master_simplex.h"
#include "core/proof/bound.h"

namespace flowplan::decomposition {
namespace {

// Each cell is one of a few values, so that ties, zeros and closed routes are common.
Model awkwardModel(unsigned seed) {
  std::mt19937 random(seed);
  const auto upTo = [&](unsigned most) { return static_cast<int>(1 + random() % most); };
  Instance instance;
  instance.sizes = {upTo(4), upTo(6), upTo(3), upTo(2), upTo(2)};
  const auto fill = [&](TableId id, const std::vector<Axis>& by, const std::vector<double>& choices) {
    size_t cells = 1;
    for (const Axis axis : by) cells *= instance.sizes.along(axis);
    Table& table = instance[id].emplace(Table{by, std::vector<double>(cells)});
    for (double& value : table.values) value = choices[random() % choices.size()];
  };
  const std::vector route{Axis::kPlant, Axis::kMarket, Axis::kTransport, Axis::kProduct};
  fill(TableId::kDemand, {Axis::kMarket, Axis::kProduct}, {0, 1.0 / 3, 1, 2});
  fill(TableId::kResourceLimit, {Axis::kPlant, Axis::kResource}, {0, 1, 2, 3, 5, 8, 100, kInfinity});
  fill(TableId::kResourceUse, {Axis::kPlant, Axis::kProduct, Axis::kResource}, {0, 0.5, 1, 2});
  fill(TableId::kFleet, {Axis::kTransport}, {0, 1, 2, 4, kInfinity});
  fill(TableId::kDeliveryCost, route, {-1, 0, 1, 2, 2, 3, 5, 7.5, 1e9, kInfinity});
  fill(TableId::kProductivity, seed % 3 == 0 ? std::vector{Axis::kTransport} : route, {1, 2, 3});
  if (seed % 5 == 0) fill(TableId::kShortageCost, {Axis::kMarket}, {4, kInfinity});
  return Model(instance);
}

Result solveWith(const Model& model, const Settings& settings) {
  Monitor monitor;
  return solve(model, settings, monitor);
}

TEST_CASE("every setting of the paper's method proves the same answer") {
  int infeasible = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Model model = awkwardModel(seed);
    const Solution usual = solveWith(model, {}).solution;
    REQUIRE(usual.status != Status::kStopped);
    infeasible += usual.status == Status::kInfeasible ? 1 : 0;
    const Settings other{(seed & 1U) != 0, (seed & 2U) != 0, (seed & 4U) != 0, (seed & 8U) != 0,
                         TraceBudget{}};
    const Solution solution = solveWith(model, other).solution;
    REQUIRE(solution.status == usual.status);
    CHECK(solution.cost.value_or(0) == doctest::Approx(usual.cost.value_or(0)).epsilon(1e-11));
  }
  CHECK(infeasible > 30);
  CHECK(infeasible < 270);
}

TEST_CASE("criterion problem II is exact wherever the fleet prices move") {
  for (unsigned seed = 0; seed < 50; ++seed) {
    const Model model = awkwardModel(seed);
    std::mt19937 random(seed);
    ClosedForm closedForm(model);
    RoundPrices prices{std::vector<double>(rowCount(model))};
    for (int round = 0; round < 30; ++round) {
      const int limit = model.fleetLimitOf(round % model.sizes().transports);
      if (model.limits()[limit] < kInfinity) prices.byRow[limit] = static_cast<double>(random() % 40) / 7;
      const Objective objective(model);
      const Bound bound(model, std::vector(prices.byRow.begin(), prices.byRow.end() - 1), objective);
      const double least = bound.needed().value();
      const Answer answer = closedForm.solve(prices);
      REQUIRE((answer.outcome == Outcome::kSolved) == (least < kInfinity));
      if (least < kInfinity) CHECK(answer.value == doctest::Approx(least).epsilon(1e-12));
    }
  }
}

TEST_CASE("test (11) holds up to its limit and no further") {
  Instance instance;
  instance.sizes = {.plants = 2, .transports = 2};
  instance[TableId::kDemand] = {{}, {10}};
  instance[TableId::kDeliveryCost] = {{}, {1}};
  instance[TableId::kProductivity] = {{}, {2}};
  instance[TableId::kResourceUse] = {{}, {3}};
  instance[TableId::kFleet] = {{Axis::kTransport}, {4, kInfinity}};
  instance[TableId::kResourceLimit] = {{Axis::kPlant}, {54, 53.9}};
  const std::vector<LimitTest> tests = testLimits(Model(instance));
  REQUIRE(tests.size() == 2);
  CHECK(tests[0].mostUse == (8 + 10) * 3);
  CHECK(tests[0].isInessential);
  CHECK_FALSE(tests[1].isInessential);
}

TEST_CASE("a trace keeps to its budget, ends with the last round, and says what it left out") {
  int cut = 0;
  for (unsigned seed = 0; seed < 30; ++seed) {
    const Model model = awkwardModel(seed);
    const Trace whole = solveWith(model, {.trace = TraceBudget{}}).trace;
    const Trace brief = solveWith(model, {.trace = TraceBudget{250, 250, 0, 0}}).trace;
    CHECK(whole.omitted.rounds + whole.omitted.innerRounds + whole.omitted.plans + whole.omitted.tables == 0);
    REQUIRE(brief.rounds.size() <= 6);
    CHECK(brief.rounds.back().number == whole.counts.rounds);
    CHECK(brief.rounds.size() + brief.omitted.rounds == whole.rounds.size());
    long inner = 0;
    for (const OuterRound& round : brief.rounds) inner += static_cast<long>(round.inner.size());
    CHECK(inner + brief.omitted.innerRounds == whole.counts.innerRounds);
    cut += brief.omitted.rounds > 0 && brief.omitted.plans > 0 ? 1 : 0;
  }
  CHECK(cut > 5);
}

TEST_CASE("a master starts from its artificial variable, and ends at the least prices") {
  Monitor monitor;
  lp::MasterSimplex master({{6, 6}});
  const auto add = [&](double use, double cost) {
    master.addColumn(std::vector{use}, {cost, 1e-12});
    REQUIRE(master.optimize(monitor));
  };
  add(10, 16);
  CHECK_FALSE(master.isFeasible());
  CHECK(master.artificial() == doctest::Approx(0.4));
  add(0, 46);
  CHECK(master.objective() == doctest::Approx(28));
  CHECK(master.price(0) == doctest::Approx(3));
  CHECK(master.threshold() == doctest::Approx(46));
  // This plan meets the limit exactly. One unit less would cost 4, and one more would save 1.5.
  add(6, 22);
  CHECK(master.weight(2) == doctest::Approx(1));
  CHECK(master.price(0) == doctest::Approx(1.5));
}

}  // namespace
}  // namespace flowplan::decomposition
