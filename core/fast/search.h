// Finds an optimal vertex of the eased problem. A round screens every route, and then pivots on the near ties
// within a box of prices. Rounds end when a screening displaces nothing and the box does not bind.
#pragma once

#include <optional>
#include <vector>

#include "core/fast/box.h"
#include "core/fast/dual_simplex.h"
#include "core/fast/screen.h"
#include "core/model/monitor.h"

namespace flowplan::fast {

class Search {
 public:
  Search(const Problem& problem, const Sample& all, Vertex& vertex, Monitor& monitor);

  // Gives false if the monitor stopped it, or if the rounds would not settle.
  bool settle(double leastMargin, bool trustsSmallMoves);

  // By limit: the prices with the best bound so far on the model itself.
  const std::optional<std::vector<double>>& bestPrices() const { return bestPrices_; }

 private:
  size_t budgetFor(const Sample& sample) const;
  void keepEarlierRoutes(Screening& screening) const;
  void report(const Sample& sample, const Screening& screening);

  const Problem& problem_;
  const Sample& all_;
  Vertex& vertex_;
  Monitor& monitor_;
  Box box_;
  Screen screen_;
  DualSimplex simplex_;
  Progress progress_;
  std::optional<std::vector<double>> bestPrices_;
};

}  // namespace flowplan::fast
