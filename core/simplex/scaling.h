// The units in which the simplex methods work, chosen so that nothing depends on the user's.
//
// Each finite resource or fleet limit is a *row*. Products are measured in *mass*: all demand together has
// mass 1, and a unit of mass uses about one unit of each row that it touches. Costs and prices are money for
// a unit of mass.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/model/model.h"

namespace flowplan {

// A fixed number in [0, 1) that looks random.
inline double noise(int one, int other) {
  std::uint32_t hash = static_cast<std::uint32_t>(one) * 0x9E3779B1U + static_cast<std::uint32_t>(other);
  hash = (hash ^ (hash >> 16)) * 0x85EBCA6BU;
  hash = (hash ^ (hash >> 13)) * 0xC2B2AE35U;
  return 0x1p-31 * static_cast<std::int32_t>((hash ^ (hash >> 16)) >> 1);
}

// Where several sets of prices are optimal, the least are those that hold as the limits grow by these shares.
// They differ from limit to limit, or limits in proportion would stay tied.
inline double growthOf(Limit limit) { return 1 + noise(limit, 1); }

class Scaling {
 public:
  explicit Scaling(const Model& model);

  // Gives rows to the finite minimums, balances and stocks too, and to these lanes, which are sorted.
  void addRows(std::span<const Limit> lanes);

  int rows() const { return static_cast<int>(limitOfRow_.size()); }
  // Those that come before the lanes', which each touch one market only.
  int sharedRows() const { return sharedRows_; }
  Limit limitOf(int row) const { return limitOfRow_[row]; }
  // Gives rows() where there is no limit. Vectors by row have a spare element there, which saves a branch.
  int rowOf(Limit limit) const { return rowOfLimit_[limit]; }

  // Row units for one of the user's; 0 for the spare row.
  double rowUnits(int row) const { return rowUnits_[row]; }
  // The mass of one unit of the product.
  double unitMass(int product) const { return unitMasses_[product]; }
  // The same as rowUnits(), for a finite limit of any kind.
  double limitUnits(Limit limit) const;

  // Of a unit of mass. The huge costs that people type for forbidden routes do not count.
  double typicalCost() const { return typicalCost_; }
  // A price for the shortfall (objective.h) that is usually high enough to leave none that can be avoided.
  double usualPenalty() const { return usualPenalty_; }

  // Between prices by limit, in the user's units, and prices by row.
  std::vector<double> rowPrices(std::span<const double> prices) const;
  std::vector<double> limitPrices(std::span<const double> prices) const;

 private:
  const Model& model_;
  int sharedRows_ = 0;
  double typicalCost_ = 1;
  double usualPenalty_ = 0;
  double meanUnitMass_ = 1;
  std::vector<int> limitOfRow_;
  std::vector<int> rowOfLimit_;
  std::vector<double> rowUnits_;
  std::vector<double> unitMasses_;
};

}  // namespace flowplan
