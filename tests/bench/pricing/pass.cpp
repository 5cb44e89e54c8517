// Prints, for each size, the routes and the nanoseconds a route of a pricing pass and of a plain read.
#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <vector>

#include "core/pricing/pricer.h"
#include "tests/core/random_instance.h"

namespace flowplan {
namespace {

volatile double sink = 0;

[[gnu::noinline]] double sumOf(const double* costs, const double* loads, int count) {
  std::array<simd::Pair, 4> sums{};
  for (int at = 0; at + 4 <= count; at += 4) {
    sums[0] += simd::load(costs + at);
    sums[1] += simd::load(costs + at + 2);
    sums[2] += simd::load(loads + at);
    sums[3] += simd::load(loads + at + 2);
  }
  const simd::Pair sum = sums[0] + sums[1] + sums[2] + sums[3];
  return sum[0] + sum[1];
}

template <class Pass>
double secondsOf(Pass pass) {
  const auto start = std::chrono::steady_clock::now();
  pass();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void measure(const Sizes& sizes) {
  const Model model(randomInstance(sizes, 1, 1));
  const int routes = model.demandCount() * model.routesPerDemand();
  Pricer pricer(model);
  const std::vector<double> prices(model.limitCount(), 1);
  const auto price = [&] {
    pricer.setPrices(prices);
    for (int product = 0; product < sizes.products; ++product) {
      for (int market = 0; market < sizes.markets; ++market) sink = pricer.evaluate(market, product);
    }
  };
  const auto read = [&] { sink = sumOf(model.routes().costs(0, 0), model.routes().loads(0, 0), routes); };
  double pricing = kInfinity;
  double reading = kInfinity;
  for (int run = 0; run < 20 + 100'000'000 / routes; ++run) {
    pricing = std::min(pricing, secondsOf(price));
    reading = std::min(reading, secondsOf(read));
  }
  std::printf("%d %g %g\n", routes, 1e9 * pricing / routes, 1e9 * reading / routes);
}

}  // namespace
}  // namespace flowplan

int main() {
  flowplan::measure({25, 500, 3, 8, 3});
  flowplan::measure({40, 750, 4, 10, 4});
  flowplan::measure({50, 3125, 4, 16, 4});
}
