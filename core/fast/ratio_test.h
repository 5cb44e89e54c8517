// How far the prices can move along a direction: the long-step ratio test.
//
// The bound rises at first with a slope equal to the leaving column's infeasibility. Where a route of an
// unsplit demand crosses its key, the demand simply switches, and the slope falls. The step ends where the
// slope is spent, where a route of a split demand crosses, or where a price meets the box.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/fast/box.h"
#include "core/fast/shortlist.h"
#include "core/fast/working_basis.h"
#include "core/model/simd.h"

namespace flowplan::fast {

struct Ray {
  std::span<const double> prices;
  std::span<const double> direction;
  double sign;   // of the direction
  double slope;  // above the tolerance for the leaving column
};

struct Step {
  double length;
  BasisColumn entering;
};

class RatioTest {
 public:
  RatioTest(const Shortlist& shortlist, WorkingBasis& basis, const Box& box)
      : shortlist_(shortlist), basis_(basis), box_(box) {}

  // Switches the keys that it passes. Gives nothing if rounding hid every end; a rerun looks closer.
  std::optional<Step> run(const Ray& ray, double valueScale);

 private:
  // A value at the start of the ray, and its rate of change along it.
  using Line = simd::Pair;

  struct Block {
    Step step;
    double rate;  // the size of the pivot
  };
  struct Crossing {
    double length;
    int candidate;
    int switches;  // of its group when this was found; later ones make it stale

    friend bool operator<(const Crossing& one, const Crossing& other) { return one.length > other.length; }
  };

  void lineUpRows(const Ray& ray, double valueScale);
  void lineUpKeys();
  void findCrossings();
  void noteCrossing(int candidate, Line excess);
  void noteBlock(BasisColumn column, double gap, double rate);
  std::optional<Step> firmestBlock() const;
  std::optional<Step> passCrossings(double slope, std::optional<Step> block);
  void queueNextCrossing(int group, double from, double until);

  Line lineOf(const Candidate& candidate) const {
    return Line{candidate.cost, 0} + makingLines_[candidate.making] +
           rowLines_[candidate.fleetRow] * candidate.load;
  }

  const Shortlist& shortlist_;
  WorkingBasis& basis_;
  const Box& box_;

  std::vector<Line> rowLines_;
  std::vector<Line> makingLines_;
  std::vector<Line> keyLines_;
  std::vector<int> switches_;  // by group
  std::vector<Block> blocks_;
  std::vector<Crossing> crossings_;
  double longest_ = 0;  // Harris's bound on the step
  double gapTolerance_ = 0;
  double leastRate_ = 0;
  double rateShare_ = 1e-10;  // a rate below this share of the direction's size is rounding, and no pivot
};

}  // namespace flowplan::fast
