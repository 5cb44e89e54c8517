// The dual simplex method with generalized upper bounds, on a shortlist of routes and within a box of prices.
// Prices are always dual feasible, because every key and split is a cheapest route of its demand.
// Pivots go on until no row is overdrawn, no priced row has room left, and no route carries less than
// nothing.
#pragma once

#include <optional>
#include <vector>

#include "core/fast/box.h"
#include "core/fast/ratio_test.h"
#include "core/fast/screen.h"
#include "core/fast/shortlist.h"
#include "core/fast/working_basis.h"
#include "core/model/monitor.h"
#include "core/model/solution.h"

namespace flowplan::fast {

class DualSimplex {
 public:
  DualSimplex(const Problem& problem, const Box& box)
      : problem_(problem), box_(box), basis_(shortlist_), ratioTest_(shortlist_, basis_, box) {}

  // Moves a vertex that has just been screened. Gives false if it was cut short; the vertex is still valid.
  bool solve(const Sample& sample, const Screening& screening, Vertex& vertex, Monitor& monitor);

  // Of the last solve.
  const Shortlist& shortlist() const { return shortlist_; }
  Plan splitMasses() const;

 private:
  struct Leaving {
    int position;
    bool isKey;  // the key of the split at this position, rather than the split
    double tolerance;
  };
  struct SplitTotal {
    double value = 0;
    double weight = 0;
    int count = 0;
  };

  void load(const Sample& sample, const Screening& screening, const Vertex& vertex);
  void store(Vertex& vertex) const;
  std::optional<Leaving> chooseLeaving(std::span<const double> prices);
  bool pivot(const Leaving& leaving, std::span<double> prices, double valueScale);

  const Problem& problem_;
  const Box& box_;
  Shortlist shortlist_;
  WorkingBasis basis_;
  RatioTest ratioTest_;
  std::vector<double> rowTolerances_;
  std::vector<SplitTotal> totals_;  // by group; zero between uses
};

}  // namespace flowplan::fast
