// The tableau method from end to end: a first plan, then pivots until no reduced cost is negative.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/tableau/working.h"

namespace flowplan::tableau {

// Above this many cells, a working is not detailed.
inline constexpr size_t kMostDetailedCells = 1'000;

struct Settings {
  StartRule start = StartRule::kVogel;
  // How ties go, as far as it reaches: a cell for each fill, then an entering and a leaving cell for each
  // pivot. They count up to the first that the rule does not allow.
  std::vector<int> choices;
};

// Called before each step, with the pivots made and the cost of the plan if it is feasible. False stops the
// method.
using Listener = std::function<bool(int pivots, std::optional<double> cost)>;

struct Shipment {
  int plant;  // or kNoPlant, for demand that the dummy row or a closed route was left with
  int market;
  double quantity;
};
inline constexpr int kNoPlant = -1;

struct Outcome {
  Working working;
  bool isFinished = false;
  std::vector<Shipment> shipments;  // positive; none if it stopped within the first plan
  // By plant, once finished with no demand unmet that must be met. They are the least that prove the plan:
  // without degeneracy, the largest u less the plant's.
  std::vector<double> prices;
};

// The problem has at most kMostLines plants and markets, and supplies that are finite.
Outcome work(const Problem& problem, const Settings& settings, const Listener& listener = {});

}  // namespace flowplan::tableau
