// The dual half of a parametric simplex: prices move in a straight line that keeps the basic columns tied,
// until another column ties too.
//
// The ratio test reads routes in the order of their first reduced costs. It can stop early, because no
// route's reduced cost changes faster than the *spread* of the line: the most by which two routes' rents can
// draw apart.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/analysis/moving_plan.h"
#include "core/analysis/ranking.h"

namespace flowplan::analysis {

class MovingPrices {
 public:
  struct Tie {
    double length = kInfinity;
    std::optional<Column> entering = {};
    double rate = 0;     // of its reduced cost
    bool isCut = false;  // the effort ran out, and all that is known is that no tie comes sooner
  };

  // Prices are by limit, and keys by demand. Everything must outlive this.
  MovingPrices(const fast::Problem& problem, const MovingPlan& plan, std::span<const double> prices,
               std::span<const int> keys);

  Ranking& ranking() { return ranking_; }
  double priceOf(int limit) const;
  // Cost and rent, for a unit of mass.
  double valueOf(const Column& route) const;
  bool isTied(const Column& column) const { return reducedCostOf(column) == 0; }
  // The columns outside the basis that tie with it; no more than `most`.
  std::vector<Column> ties(size_t most);

  // Has the routes of a zero demand take part, and gives its cheapest.
  Column include(int demand);

  // Each of these sets the line to move along, and looks down it, no further than `reach`.
  // The sign is that of the change in the column's reduced cost, or in the route's cost.
  Tie aimAtLeaving(int position, double sign, double reach);
  Tie aimAtRouteCost(const Column& route, double sign);
  // Tolls, by limit, add to the cost of each unit used.
  Tie aimAtTolls(std::span<const double> tolls);
  void move(double length);

  // Effort counts roughly the routes looked at.
  void allow(std::int64_t effort) { effort_ = effort; }
  bool hasEffortLeft() const { return effort_ > 0; }

  // reset() returns to the state at the last mark().
  void mark() { marked_ = now_; }
  void reset();

 private:
  // A point, or the rates at which one moves.
  struct State {
    std::vector<double> prices;  // by limit
    std::vector<double> rents;   // the prices and the tolls
    double surcharge = 0;        // on the cost of surcharged_
    double spread = 0;           // since the ranking
  };

  void aimAtCosts(std::span<const double> tolls, double surcharge);
  void solveForRates(std::span<const double> tolls);
  double spreadOf(std::span<const double> rents) const;
  double extraOn(const Column& route, const State& state) const;
  double reducedCostOf(const Column& column) const;
  Tie firstTie(double reach);
  void consider(const Column& column);
  void considerRoutesOf(int demand);
  void considerRanked();

  const fast::Problem& problem_;
  const MovingPlan& plan_;
  Ranking ranking_;
  std::vector<double> largestUses_;  // by limit, for a unit of mass
  double typicalValue_ = 0;
  std::int64_t effort_ = 0;

  State now_;
  State marked_;
  State rates_;
  std::optional<Column> surcharged_;
  std::optional<int> included_;
  std::vector<double> sides_;  // by position, and then by row

  // The ratio test under way.
  Tie first_;
  double leastRate_ = 0;
  double bestTicket_ = 0;
  int tiesAtZero_ = 0;
  Lottery lottery_;
};

}  // namespace flowplan::analysis
