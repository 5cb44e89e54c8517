// Shortest paths among depots, by Bellman and Ford's method with a queue. A leg's value may be negative.
#pragma once

#include <vector>

#include "core/model/double_double.h"
#include "core/model/index.h"
#include "core/model/instance.h"

namespace flowplan {

class Paths {
 public:
  struct Label {
    DoubleDouble value{kInfinity};
    Route route = kShortage;  // the last leg
    int from = -1;            // the depot that it leaves, if it does
    int legs = 0;

    bool isReached() const { return value.high < kInfinity; }
  };
  struct Step {
    int depot;
    Route route;  // into it
  };

  explicit Paths(int depots) : labels_(depots), firstLeg_(depots, kNoLeg), isQueued_(depots) {}

  // A way in from outside the depots.
  void start(int depot, Route route, const DoubleDouble& value);
  void addLeg(int from, int to, Route route, const DoubleDouble& value);

  // Gives a circle of negative value, or nothing once every label is least.
  std::vector<Step> settle();

  const std::vector<Label>& labels() const { return labels_; }
  // No label is above the value of a way in by more than this.
  double error() const { return error_; }

 private:
  static constexpr int kNoLeg = -1;

  struct Leg {
    DoubleDouble value;
    int to;
    Route route;
    int next;  // from the same depot
  };

  bool improves(const Label& from, const Leg& leg, DoubleDouble& value);
  void enqueue(int depot);
  std::vector<Step> circleBehind(int depot) const;

  std::vector<Label> labels_;
  std::vector<Leg> legs_;
  std::vector<int> firstLeg_;
  std::vector<int> queue_;
  std::vector<char> isQueued_;
  double error_ = 0;
};

}  // namespace flowplan
