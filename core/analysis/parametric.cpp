#include "core/analysis/parametric.h"

#include <algorithm>
#include <numeric>

namespace flowplan::analysis {
namespace {

using Stop = MovingPlan::Stop;
using Tie = MovingPrices::Tie;

// The basis is never factorised afresh, so rounding would build up in a longer walk.
constexpr int kMostPivots = 1000;
constexpr size_t kMostTiesTried = 10'000;

bool isForcedShortage(const Column& column) { return column.cost == kInfinity; }

}  // namespace

Parametric::Parametric(const Model& model, const fast::Solver& solver, const Solution& optimum)
    : problem_(model),
      vertex_(fast::vertexOf(problem_, *solver.warmStart())),
      firstPrices_(optimum.prices),
      firstUses_(optimum.used),
      plan_(problem_, vertex_),
      prices_(problem_, plan_, firstPrices_, vertex_.keys) {
  expelForcedShortages();
  plan_.mark();
  prices_.mark();
  hasTies_ = !prices_.ties(1).empty();
}

// The fast method may leave one in its basis, carrying nothing. It is no column of the true problem.
void Parametric::expelForcedShortages() {
  for (int position = 0; position < problem_.scaling.rows(); ++position) {
    const int demand = plan_.columns()[position].demand;
    if (demand != Column::kSlack && isForcedShortage(plan_.keyOf(demand)))
      plan_.positionOf({.keyOf = demand});
  }
  for (int position = 0; position < problem_.scaling.rows(); ++position) {
    for (const double sign : {-1, 1}) {
      if (!isForcedShortage(plan_.columns()[position])) break;
      prices_.allow(INT32_MAX);
      const Tie tie = prices_.aimAtLeaving(position, sign, kInfinity);
      if (!tie.entering) continue;
      prices_.move(tie.length);
      plan_.exchange(position, *tie.entering, 0);
    }
  }
}

void Parametric::restart() {
  plan_.reset();
  prices_.reset();
}

// Dual pivots. Before the first step they find the slope, and after it only those that keep the prices count.
template <class Aim, class SlopeOf>
Piece Parametric::followQuantity(Aim aim, SlopeOf slopeOf) {
  Piece piece;
  for (int pivots = 0;; ++pivots) {
    const Stop stop = aim();
    if (stop.length > 0 && !piece.slope) piece.slope = slopeOf();
    piece.length += stop.length;
    if (stop.length == kInfinity || (piece.slope && !hasTies_ && !plan_.hasPivoted())) return piece;

    plan_.move(stop.length);
    const int position = plan_.positionOf(stop);
    if (position == Stop::kNone) return piece;  // the demand has fallen to nothing
    piece.isCut = pivots == kMostPivots || !prices_.hasEffortLeft();
    if (piece.isCut) return piece;
    const Tie tie = prices_.aimAtLeaving(position, 1, piece.slope ? 0 : kInfinity);
    piece.isCut = tie.isCut;
    if (!tie.entering) return piece;
    prices_.move(tie.length);
    plan_.exchange(position, *tie.entering, 0);
  }
}

// Primal pivots, in the same way. The slope is counted from the first plan's, and can only fall.
template <class Aim>
Piece Parametric::followCosts(Aim aim) {
  Piece piece{.slope = 0};
  for (int pivots = 0;; ++pivots) {
    const Tie tie = aim();
    piece.length += tie.length;
    piece.isCut = tie.isCut;
    if (!tie.entering || (piece.length > 0 && !plan_.mayBeDegenerate())) return piece;

    const Stop stop = plan_.aimAtEntering(*tie.entering);
    if (stop.length > 0 && piece.length > 0) return piece;
    if (stop.length < kInfinity) *piece.slope += stop.length * tie.rate;
    piece.isCut = stop.length == kInfinity || pivots == kMostPivots || !prices_.hasEffortLeft();
    if (piece.isCut) return piece;
    prices_.move(tie.length);
    plan_.move(stop.length);
    if (const int position = plan_.positionOf(stop); position != Stop::kNone) {
      plan_.exchange(position, *tie.entering, stop.length);
    } else {
      plan_.replaceKey(*tie.entering);
    }
  }
}

Piece Parametric::alongLimit(int limit, double sign) {
  restart();
  const int row = problem_.scaling.rowOf(limit);
  Piece piece =
      followQuantity([&] { return plan_.aimAtLimit(row, sign); }, [&] { return prices_.priceOf(limit); });
  piece.length /= problem_.scaling.rowUnits(row);
  return piece;
}

Piece Parametric::alongDemand(int demand, double sign) {
  restart();
  if (problem_.model.demands()[demand] == 0) {
    const Column key = prices_.include(demand);
    if (sign < 0 || isForcedShortage(key)) return {};
    plan_.replaceKey(key);
  }
  const double unitMass = problem_.unitMassOf(demand);
  Piece piece = followQuantity([&] { return plan_.aimAtDemand(demand, sign); },
                               [&] { return prices_.valueOf(plan_.keyOf(demand)) * unitMass; });
  piece.length /= unitMass;
  return piece;
}

Piece Parametric::alongRouteCost(int demand, int route, double sign) {
  restart();
  const Column column = Column::of(problem_, demand, route);
  const double mass = plan_.massOn(column);
  Piece piece = followCosts([&] { return prices_.aimAtRouteCost(column, sign); });
  piece.slope = (mass + sign * *piece.slope) * column.perMass;
  piece.length /= column.perMass;
  return piece;
}

Piece Parametric::alongTolls(std::span<const double> tolls) {
  restart();
  Piece piece = followCosts([&] { return prices_.aimAtTolls(tolls); });
  *piece.slope += std::inner_product(tolls.begin(), tolls.end(), firstUses_.begin(), 0.0);
  return piece;
}

// Any other optimal plan gives a value to a column that ties. Favouring that column would find it.
bool Parametric::hasUniquePlan() {
  restart();
  const std::vector<Column> ties = prices_.ties(kMostTiesTried);
  const auto staysAtZero = [&](const Column& tie) {
    if (!tie.isSlack()) {
      const Piece piece = alongRouteCost(tie.demand, tie.route, -1);
      return piece.length > 0 && piece.slope == 0;
    }
    const int limit = problem_.scaling.limitOf(tie.row());
    std::vector<double> tolls(firstUses_.size());
    tolls[limit] = 1;
    const Piece piece = alongTolls(tolls);
    return piece.length > 0 && piece.slope == firstUses_[limit];
  };
  return ties.size() < kMostTiesTried && std::all_of(ties.begin(), ties.end(), staysAtZero);
}

}  // namespace flowplan::analysis
