// The primal half of a parametric simplex: a basis with generalized upper bounds (fast/vertex.h) whose
// values move in a straight line until one of them reaches zero. Lengths are in mass or in row units.
#pragma once

#include <span>
#include <vector>

#include "core/analysis/column.h"
#include "core/fast/basis.h"
#include "core/lp/product_inverse.h"

namespace flowplan::analysis {

class MovingPlan {
 public:
  // What reaches zero first: the column at a position, or else a demand's key.
  struct Stop {
    static constexpr int kNone = -1;

    double length = kInfinity;
    int position = kNone;
    int keyOf = kNone;
  };

  MovingPlan(const fast::Problem& problem, const fast::Vertex& vertex);

  std::span<const Column> columns() const { return now_.columns; }
  const ProductInverse& inverse() const { return now_.inverse; }
  const Column& keyOf(int demand) const { return keys_[demand]; }
  // Those that have been replaced by a pivot. Some may be basic again.
  std::span<const Column> formerKeys() const { return formerKeys_; }
  bool isBasic(const Column& column) const;
  double massOn(const Column& route) const;
  bool hasPivoted() const { return hasPivoted_; }
  // Whether some basic value may be zero.
  bool mayBeDegenerate() const { return isDegenerate_ || hasPivoted_; }

  // Each of these sets the line to move along, and looks down it.
  Stop aimAtLimit(int row, double sign);
  Stop aimAtDemand(int demand, double sign);
  Stop aimAtEntering(const Column& entering);
  void move(double length);

  // The position of what stopped the move, where a key first changes places with one of its splits.
  // Gives kNone for a key that has none.
  int positionOf(const Stop& stop);
  void exchange(int position, const Column& entering, double value);
  void replaceKey(const Column& key);

  // reset() returns to the state at the last mark().
  void mark();
  void reset();

 private:
  struct State {
    std::vector<Column> columns;  // by position
    std::vector<double> values;
    ProductInverse inverse;
  };
  struct KeyLine {
    double value;
    double fall;
  };

  void addUse(const Column& route, double times);
  void solveFor(const Column& entering);
  Stop firstStop();
  double massOf(int demand) const;
  double sizeOf(const Column& column) const;

  const fast::Problem& problem_;
  State now_;
  State marked_;
  std::vector<Column> keys_;  // by demand
  std::vector<Column> formerKeys_;
  size_t markedKeys_ = 0;
  bool isDegenerate_ = false;
  bool hasPivoted_ = false;
  Lottery lottery_;

  std::vector<double> falls_;  // by position: how fast each value falls along the line
  int pushed_ = Stop::kNone;   // the demand that grows, or that has the entering route
  double pushedKeyFall_ = 0;   // besides what its splits take
  bool pushedGrows_ = false;
  double growth_ = 0;              // of that demand's mass so far
  std::vector<KeyLine> keyLines_;  // by demand
};

}  // namespace flowplan::analysis
