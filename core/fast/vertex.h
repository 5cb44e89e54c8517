// Where the search stands. Each demand's row (4) is a generalized upper bound (Dantzig and Van Slyke, 1967):
// one of its routes, the *key*, carries whatever its other routes do not. So a basis has only one column for
// each row, however many demands there are. A column is either a row's slack or a *split*: a further route
// of some demand, less that demand's key.
#pragma once

#include <compare>
#include <numeric>
#include <vector>

namespace flowplan::fast {

struct Option {
  int demand;
  int route;  // or kShortage

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied comparison with 0 for a pointer's
  friend auto operator<=>(const Option&, const Option&) = default;
};

// The key of a demand that has not been priced yet.
inline constexpr int kNoKey = -2;

struct Vertex {
  std::vector<double> prices;  // by row, and the spare row
  std::vector<int> keys;       // by demand
  std::vector<Option> splits;  // sorted
  std::vector<int> slackRows;  // if these and the splits are too few, more slacks fill the basis

  double meanPrice() const {
    return std::accumulate(prices.begin(), prices.end(), 0.0) / static_cast<double>(prices.size());
  }
};

// An optimal basis in the model's own terms, which stays a valid start when limits, demands or costs change.
struct WarmStart {
  std::vector<int> keys;  // by demand
  std::vector<Option> splits;
  std::vector<int> slackLimits;
  size_t nearTies = 0;  // how many the start found, so that a later shortlist has room for them
};

}  // namespace flowplan::fast
