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
  std::vector<double> gaps;       // by option: its value less the least
  std::vector<Option> displaced;  // keys and splits that were no longer the cheapest
  std::vector<double> keyUse;     // by row: what the keys would use if they carried everything
  double margin = kEveryRoute;
  double bound = 0;       // on the sample's eased problem, at these prices
  double trueBound = 0;   // on the model itself, if the sample is every demand and there is no depot
  double valueScale = 0;  // the typical size of a key's value
};

class Screen {
 public:
  explicit Screen(const Problem& problem);

  // Makes each demand's key a cheapest route, and drops the splits that do not tie with it.
  // Narrows `margin` as far as it must to keep at most `budget` near ties.
  Screening run(const Sample& sample, Vertex& vertex, double margin, size_t budget);

  // A margin that likely keeps somewhat more than `budget`, from a few demands. It saves run() from
  // narrowing.
  double guessMargin(const Sample& sample, const Vertex& vertex, size_t budget);

 private:
  struct Valued {
    int route;
    double value;  // for a unit of mass
  };

  // What the demands of one product share.
  struct Product {
    int index = 0;
    int firstDemand = 0;
    int endDemand = 0;
    double unitMass = 1;
    double units = 1;  // in a unit of mass
  };

  void screenDemand(const WeightedDemand& weighted, Vertex& vertex);
  Valued listNearLeast(const WeightedDemand& weighted);
  int keepBasis(int demand, int key, Valued least);
  void chargeKey(int market, int key, double quantity);
  void chargePlants();
  void narrow(size_t budget);
  void sumUp(Vertex& vertex);

  const Problem& problem_;
  std::vector<double> prices_;  // by limit
  Pricer pricer_;
  Screening result_;
  Product product_;
  std::vector<Valued> nearStore_;
  std::span<Valued> near_;    // of the demand in hand, by rising route
  std::vector<double> used_;  // by limit
  std::vector<double> made_;  // by plant: of the product in hand, and not yet in used_
  std::vector<double> sortedGaps_;
  std::vector<Option> oldSplits_;  // ends with a sentinel
  size_t nextSplit_ = 0;
  size_t lastCount_ = 0;  // of options
  double priceScale_ = 0;
};

}  // namespace flowplan::fast
