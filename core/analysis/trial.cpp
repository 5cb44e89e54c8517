#include "core/analysis/trial.h"

#include <utility>

#include "core/decomposition/cheapest_paths.h"
#include "core/proof/proof.h"

namespace flowplan::analysis {

Trial tryPrices(const Model& model, std::span<const double> prices) {
  // So high that only a demand with no way at all goes short.
  constexpr double kShortfallPrice = 1e250;
  decomposition::RoundPrices sent{{prices.begin(), prices.end()}, Costs::kCounted, /*allowsShortfall=*/true};
  sent.byRow.push_back(kShortfallPrice);
  decomposition::Column column = decomposition::CheapestPaths(model).solve(sent).column;
  column.use.pop_back();
  sent.byRow.pop_back();
  return {sortedByMarket(model, column.ownFlows), std::move(column.use), column.cost,
          boundAt(model, std::move(sent.byRow))};
}

}  // namespace flowplan::analysis
