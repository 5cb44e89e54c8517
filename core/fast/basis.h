// A vertex's basis, factorised afresh. It gives the vertex's plan at the true limits, and its prices under
// any costs, free of the rounding and the easing that the search went through.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "core/fast/problem.h"
#include "core/fast/vertex.h"
#include "core/lp/product_inverse.h"
#include "core/model/solution.h"
#include "core/proof/sum.h"

namespace flowplan::fast {

class Basis {
 public:
  // The cost of a unit of mass on a route.
  using CostOf = std::function<double(Option)>;

  // Both arguments must outlive this.
  Basis(const Problem& problem, const Vertex& vertex);

  // By position: a split, or nothing for the slack of the row with that number.
  std::span<const std::optional<Option>> columns() const { return columns_; }
  const ProductInverse& inverse() const { return inverse_; }

  // By position: the mass on a split, or the room left in a row.
  std::vector<double> values() const;

  // In no order. Negative and negligible flows are left to their demand's largest.
  Plan plan() const;

  // By row: the prices at which every split ties with its key, with negative ones raised to 0.
  // The rows with a basic slack are priced at 0.
  std::vector<double> prices(const CostOf& costOf) const;

 private:
  template <class Visit>
  void forEachEntry(Option split, Visit visit) const {
    problem_.forEachUse(split.demand, split.route, visit);
    problem_.forEachUse(split.demand, vertex_.keys[split.demand],
                        [&](int row, double amount) { visit(row, -amount); });
  }

  Flow keyFlow(int demand) const { return {demand, vertex_.keys[demand], problem_.model.demands()[demand]}; }
  void charge(const Flow& flow, std::vector<Sum>& used) const;
  std::vector<double> valuesBeside(const std::vector<Sum>& used) const;
  Plan splitFlows(const std::vector<Sum>& unsplitUse) const;
  bool isNegligible(const Flow& flow) const;
  void appendFlows(std::span<Flow> flows, Plan& plan) const;

  const Problem& problem_;
  const Vertex& vertex_;
  std::vector<std::optional<Option>> columns_;
  std::vector<int> positions_;  // by split
  ProductInverse inverse_;
};

}  // namespace flowplan::fast
