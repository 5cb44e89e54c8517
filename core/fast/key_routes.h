// The search for a vertex at which each demand has a key route (vertex.h):
//
//   problem.h  scales and eases the model
//   newton.h   finds the prices roughly, on a smoothed bound and growing samples of the demands
//   search.h   finds an optimal vertex, by screening (screen.h) and pivoting (dual_simplex.h) in turn
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/fast/newton.h"
#include "core/fast/problem.h"
#include "core/fast/search.h"
#include "core/model/monitor.h"
#include "core/simplex/finish.h"

namespace flowplan::fast {

// Up to here it is quickest to pivot on every route from the start.
inline constexpr int kSmallRouteCount = 2000;

struct KeyVertex {
  simplex::Approach approach;
  std::optional<std::vector<double>> bestPrices;  // by limit: those with the best bound on the model itself
};

class KeySearch {
 public:
  // `nearTies` is how many routes the last estimate could not decide, so that a shortlist has room for them.
  KeySearch(Problem& problem, size_t& nearTies, Monitor& monitor);
  KeySearch(const KeySearch&) = delete;
  KeySearch& operator=(const KeySearch&) = delete;

  // Any one of these comes first. A start is from another search, or else at the true costs.
  void startCold();
  void startAt(std::span<const double> prices) { vertex_.prices = problem_.scaling.rowPrices(prices); }
  void resume(const simplex::Start& start);
  void startFrom(const simplex::Start& start);

  // Moves the prices, which may be off by about `doubt`, to near the optimum.
  Estimate estimate(double doubt);
  // Raises the problem's penalty if it proves too low.
  KeyVertex settle();

  // By limit.
  std::vector<double> prices() const { return problem_.scaling.limitPrices(vertex_.prices); }
  std::vector<double> used() const;

 private:
  bool takesEveryRoute() const { return model_.routeCount() <= kSmallRouteCount; }
  bool fallsShort() const;
  void raisePenalty();
  void takePooledShortfall();
  simplex::Start start() const;

  Problem& problem_;
  const Model& model_;
  Monitor& monitor_;
  Sample all_;
  Vertex vertex_;
  Search search_;
  size_t& nearTies_;
  bool knowsShortfall_ = false;
};

}  // namespace flowplan::fast
