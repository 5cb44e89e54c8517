// A basis B = L·U that is kept up to date by Forrest and Tomlin's method (1972).
//
// A solve costs about as much as the entries that it touches, however large B is: a bit for each step of the
// elimination marks where the vector is not zero. That is what makes lanes cheap, since most pivots on a lane
// stay within one market.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/lp/entry_lists.h"
#include "core/lp/sparse_lu.h"

namespace flowplan::lp {

// Its nonzero entries, in no order.
using SparseVector = std::vector<Entry>;

class Factors {
 public:
  // From a finished elimination, with unit columns in the rows that it left. Positions are as it gave them.
  void load(const SparseLu& lu, std::span<const int> positions, int rows);
  // Gives the column at each position this new position.
  void renumber(std::span<const int> newPositions);

  // Results of this size or less are dropped.
  static constexpr double kNegligible = 1e-14;

  // B⁻¹x, from rows to positions. The last one solved with `entering` is what replace() brings in.
  enum class Purpose { kPlain, kEntering };
  void solve(std::span<const Entry> x, SparseVector& result, Purpose purpose = Purpose::kPlain,
             double negligible = kNegligible);
  // B⁻ᵀy, from positions to rows.
  void solveTransposed(std::span<const Entry> y, SparseVector& result, double negligible = kNegligible);
  // The same for a unit vector. It must come before replace() at that position.
  void rowOfInverse(int position, SparseVector& result);

  // Gives the ratio of the new determinant to the old, which should be the simplex method's pivot.
  double replace(int position);

  bool isWorn() const { return updates() >= kMostUpdates; }
  int updates() const { return static_cast<int>(etas_.size()); }

 private:
  static constexpr int kMostUpdates = 128;

  // Takes multiples of the entries from the row of this step.
  struct Eta {
    int step;
    int end;
  };

  void mark(int bit) { marks_[bit >> 6] |= std::uint64_t{1} << (bit & 63); }
  template <class Visit>
  void sweepUp(Visit visit);
  template <class Visit>
  void sweepDown(Visit visit);
  void solveUpperTransposed(std::span<const Entry> y, double negligible);
  void finishTransposed(SparseVector& result, double negligible);

  // Everything is indexed by the step at which the first elimination pivoted.
  std::vector<int> stepOfRow_;
  std::vector<int> rowOfStep_;
  std::vector<int> stepOfPosition_;
  std::vector<int> positionOfStep_;
  EntryLists lowerColumns_;
  EntryLists lowerRows_;
  EntryLists upperColumns_;
  EntryLists upperRows_;
  std::vector<double> diagonal_;
  // U is triangular in this order. An update moves a step to the end.
  std::vector<int> rankOfStep_;
  std::vector<int> stepOfRank_;
  std::vector<Eta> etas_;
  std::vector<Entry> etaEntries_;

  std::vector<double> work_;          // zero between uses
  std::vector<std::uint64_t> marks_;  // likewise
  SparseVector partial_;
  SparseVector spike_;
  SparseVector leavingRow_;  // of U⁻¹
};

}  // namespace flowplan::lp
