// One pass over the routes. It makes a vertex dual feasible at its own prices, and finds the near ties:
// the only routes that can matter while the prices stay close.
#pragma once

#include <vector>

#include "core/fast/problem.h"
#include "core/fast/sample.h"
#include "core/fast/vertex.h"
#include "core/pricing/pricer.h"

namespace flowplan::fast {

// A margin that leaves out no open route.
inline constexpr double kEveryRoute = 1e200;

struct Screening {
  std::vector<Option> options;    // sorted: the splits, and the other routes within the margin of their key
  std::vector<double> gaps;  // by option: its value less the least
  std::vector<Option> displaced;  // keys and splits that were no longer the cheapest
  double margin = kEveryRoute;
  double bound = 0;            // on the sample's eased problem, at these prices
  double valueScale = 0;       // the typical size of a key's value
  double realBound = 0;        // on the model itself, if the sample is every demand
  std::vector<double> keyUse;  // by row: what the keys would use if they carried everything
};

class Screen {
 public:
  explicit Screen(const Problem& problem) : problem_(problem), pricer_(problem.model) {}

  // Makes each demand's key a cheapest route, and drops the splits that do not tie with it.
  // Narrows `margin` as far as it must to keep about `budget` near ties.
  Screening run(const Sample& sample, Vertex& vertex, size_t budget, double margin, double leastMargin = 0);

 private:
  struct Valued {
    int route;
    double value;  // for a unit of mass
  };
  struct NearTie {
    Option option;
    double gap;  // negative for a split, so that no margin leaves it out
  };

  void screenDemand(const WeightedDemand& weighted, Vertex& vertex);
  double listNearLeast(const WeightedDemand& weighted, int product);
  int keepBasis(int demand, int key, double ceiling);
  void narrow(size_t budget, double leastMargin);

  const Problem& problem_;
  Pricer pricer_;
  Screening result_;
  std::vector<Valued> near_;  // of the demand in hand, by rising route
  std::vector<NearTie> ties_;
  std::vector<double> gaps_;
  std::vector<Option> oldSplits_;
  size_t nextSplit_ = 0;
  double priceScale_ = 0;
};

}  // namespace flowplan::fast
