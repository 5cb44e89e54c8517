// Tells a method when to stop, and passes its progress on.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <utility>

#include "core/model/instance.h"

namespace flowplan {

struct Solution;

struct Progress {
  int round = 0;
  std::optional<double> lowerBound;  // proved
  std::optional<double> cost;        // of a feasible plan
  const Solution* better = nullptr;  // from the search for sites, each time its plan improves
};

class Monitor {
 public:
  // Returns false to cancel the solve.
  using Listener = std::function<bool(const Progress&)>;

  explicit Monitor(double seconds = kInfinity, Listener listener = {})
      : seconds_(seconds), listener_(std::move(listener)) {}

  void report(const Progress& progress) {
    if (listener_ && !stopped_) stopped_ = !listener_(progress);
  }

  // Reports one more round of a method that has no feasible plan before it ends.
  void reportRound(std::optional<double> lowerBound) {
    ++rounds_.round;
    if (lowerBound > rounds_.lowerBound) rounds_.lowerBound = lowerBound;
    report(rounds_);
  }

  // Whether a bound is worth working out for a report alone.
  bool hasListener() const { return static_cast<bool>(listener_); }

  // For a side problem, whose progress means nothing to the user. It keeps the deadline.
  Monitor withoutListener() const { return withListener({}); }
  Monitor withListener(Listener listener) const {
    Monitor side = *this;
    side.listener_ = std::move(listener);
    return side;
  }

  // Once true, it stays true.
  bool shouldStop() {
    if (!stopped_ && seconds_ < kInfinity) {
      stopped_ = std::chrono::duration<double>(Clock::now() - start_).count() >= seconds_;
    }
    return stopped_;
  }

 private:
  using Clock = std::chrono::steady_clock;

  Clock::time_point start_ = Clock::now();
  double seconds_;
  Listener listener_;
  Progress rounds_;
  bool stopped_ = false;
};

}  // namespace flowplan
