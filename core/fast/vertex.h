// Where the search stands. Each demand's row (4) is a generalized upper bound (Dantzig and Van Slyke, 1967):
// one of its routes, the *key*, carries whatever its other routes do not. So a basis has only one column for
// each row, however many demands there are. A column is either a row's slack or a *split*: a further route
// of some demand, less that demand's key.
#pragma once

#include <numeric>
#include <vector>

#include "core/model/index.h"

namespace flowplan::fast {

// The key of a demand that has not been priced yet.
inline constexpr Route kNoKey = -9;

struct Vertex {
  std::vector<double> prices;  // by row, and the spare row
  std::vector<Route> keys;     // by demand
  std::vector<Option> splits;  // sorted
  std::vector<int> slackRows;  // if these and the splits are too few, more slacks fill the basis

  double meanPrice() const {
    return std::accumulate(prices.begin(), prices.end(), 0.0) / static_cast<double>(prices.size());
  }
};

}  // namespace flowplan::fast
