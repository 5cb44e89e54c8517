// The units in which the fast method works, chosen so that nothing depends on the user's.
//
// Each finite limit is a *row*. Products are measured in *mass*: all demand together has mass 1, and a
// unit of mass uses about one unit of each row that it touches. Costs and prices are money for a unit of
// mass.
#pragma once

#include <span>
#include <vector>

#include "core/model/model.h"

namespace flowplan::fast {

class Scaling {
 public:
  explicit Scaling(const Model& model);

  int rows() const { return static_cast<int>(limitOfRow_.size()); }
  int limitOf(int row) const { return limitOfRow_[row]; }
  // Gives rows() where there is no limit. Vectors by row have a spare element there, which saves a branch.
  int rowOf(int limit) const { return rowOfLimit_[limit]; }

  // Row units for one of the user's; 0 for the spare row.
  double rowUnits(int row) const { return rowUnits_[row]; }
  // The mass of one unit of the product.
  double unitMass(int product) const { return unitMasses_[product]; }

  // Between prices by limit, in the user's units, and prices by row.
  std::vector<double> rowPrices(std::span<const double> prices) const;
  std::vector<double> limitPrices(std::span<const double> prices) const;

 private:
  std::vector<int> limitOfRow_;
  std::vector<int> rowOfLimit_;
  std::vector<double> rowUnits_;
  std::vector<double> unitMasses_;
};

}  // namespace flowplan::fast
