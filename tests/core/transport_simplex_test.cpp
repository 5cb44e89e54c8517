#include "core/lp/transport_simplex.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <random>
#include <vector>

namespace flowplan::lp {
namespace {

struct Problem {
  std::vector<double> supplies;
  std::vector<double> demands;
  std::vector<std::vector<double>> costs;  // by sink and source
  std::vector<double> unmet = std::vector<double>(demands.size(), kInfinity);
};

TransportStatus solve(TransportSimplex& simplex, const Problem& problem, double seconds = kInfinity) {
  std::vector<const double*> rows;
  rows.reserve(problem.costs.size());
  for (const auto& row : problem.costs) rows.push_back(row.data());
  Monitor monitor(seconds);
  return simplex.solve({rows, std::vector<double>(problem.supplies.size()), problem.unmet}, monitor);
}

// Checks the flows, and then that the prices or the weights prove them best.
void checkCertificate(const TransportSimplex& simplex, const Problem& problem, TransportStatus status) {
  std::vector<double> sent(problem.supplies.size());
  std::vector<double> served(problem.demands.size());
  double cost = 0;
  double starved = 0;
  for (const auto [source, sink, quantity] : simplex.shipments()) {
    REQUIRE(quantity > 1e-9);
    served[sink] += quantity;
    if (source != kUnmet) sent[source] += quantity;
    const double unitCost = source == kUnmet ? problem.unmet[sink] : problem.costs[sink][source];
    if (source == kUnmet && unitCost == kInfinity) {
      starved += quantity;
    } else {
      cost += quantity * unitCost;
    }
  }
  const bool isOptimal = status == TransportStatus::kOptimal;
  const std::vector<double> prices = isOptimal ? simplex.prices() : simplex.conflictWeights();
  double bound = 0;
  for (size_t source = 0; source < sent.size(); ++source) {
    REQUIRE(sent[source] <= problem.supplies[source] * (1 + 1e-10));
    if (prices[source] > 0) bound -= prices[source] * problem.supplies[source];
  }
  for (size_t sink = 0; sink < served.size(); ++sink) {
    REQUIRE(served[sink] == doctest::Approx(problem.demands[sink]).epsilon(1e-10));
    double least = isOptimal ? problem.unmet[sink] : static_cast<double>(problem.unmet[sink] == kInfinity);
    for (size_t source = 0; source < sent.size(); ++source) {
      const double cell = problem.costs[sink][source];
      if (cell < kInfinity) least = std::min(least, (isOptimal ? cell : 0) + prices[source]);
    }
    if (problem.demands[sink] > 0) bound += problem.demands[sink] * least;
  }
  CHECK((starved == 0) == isOptimal);
  CHECK((isOptimal ? cost : starved) == doctest::Approx(bound).epsilon(1e-10));
}

// Thirds of small whole numbers: degenerate, and balanced only but for rounding.
Problem randomProblem(std::mt19937& random) {
  const size_t sources = 1 + random() % 6;
  const size_t sinks = 1 + random() % (random() % 8 == 0 ? 600 : 9);
  Problem problem{std::vector<double>(sources), std::vector<double>(sinks), {}};
  for (size_t sink = 0; sink < sinks; ++sink) {
    problem.demands[sink] = static_cast<double>(random() % 5) / 3;
    problem.supplies[random() % sources] += problem.demands[sink];
    if (random() % 10 == 0) problem.unmet[sink] = 4;
    for (double& cost : problem.costs.emplace_back(sources)) {
      cost = random() % (4 * sinks) == 0 ? kInfinity : static_cast<double>(random() % 19) / 3 - 1;
    }
  }
  if (random() % 4 == 0) problem.supplies[0] = random() % 2 == 0 ? kInfinity : 0;
  return problem;
}

TEST_CASE("the network simplex proves its answers, cold and after a change of costs") {
  int infeasible = 0;
  for (unsigned seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    std::mt19937 random(seed);
    Problem problem = randomProblem(random);
    TransportSimplex simplex(problem.supplies, problem.demands);
    for (int change = 0; change < 3; ++change) {
      const TransportStatus status = solve(simplex, problem);
      infeasible += static_cast<int>(status == TransportStatus::kInfeasible);
      checkCertificate(simplex, problem, status);
      for (auto& row : problem.costs) row[random() % row.size()] += static_cast<double>(random() % 5) - 2;
    }
  }
  CHECK(infeasible > 100);
  CHECK(infeasible < 1200);
}

TEST_CASE("the network simplex gives a balanced problem the least prices, and keeps its tree") {
  const Problem problem{{10, 20}, {10, 20}, {{1, 7}, {5, 3}}};
  TransportSimplex simplex(problem.supplies, problem.demands);
  REQUIRE(solve(simplex, problem) == TransportStatus::kOptimal);
  CHECK(simplex.prices() == std::vector<double>{0, 0});
  const long pivots = simplex.pivots();
  REQUIRE(solve(simplex, problem) == TransportStatus::kOptimal);
  CHECK(simplex.pivots() == pivots);
}

TEST_CASE("the network simplex leaves the dearest sink unmet when supply is short") {
  const Problem problem{{10}, {10, 10, 10}, {{9}, {2}, {5}}};
  TransportSimplex simplex(problem.supplies, problem.demands);
  REQUIRE(solve(simplex, problem) == TransportStatus::kInfeasible);
  for (const Shipment& shipment : simplex.shipments()) {
    CHECK((shipment.source == 0) == (shipment.sink == 1));
    CHECK(shipment.quantity == 10);
  }
}

TEST_CASE("the network simplex stops when told to") {
  const Problem problem{{10}, {10}, {{1}}};
  TransportSimplex simplex(problem.supplies, problem.demands);
  CHECK(solve(simplex, problem, 0) == TransportStatus::kStopped);
}

}  // namespace
}  // namespace flowplan::lp
