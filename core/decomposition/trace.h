// The rounds as they were run. wasm/src/solution/trace.ts says what each field means.
#pragma once

#include <optional>
#include <vector>

#include "core/decomposition/column.h"
#include "core/decomposition/simplifications.h"
#include "core/lp/transport_tree.h"

namespace flowplan::decomposition {

enum class Phase { kFeasibility, kCost, kShortfall, kPartial };

// (12)–(15)
struct TransportationTable {
  std::vector<double> capacities;  // by transport
  std::vector<double> capacityPrices;
  std::vector<double> values;  // q, by demand and transport
  std::vector<int> plants;     // i₁, likewise
  std::vector<lp::Shipment> shipments;
};

struct Proposal {
  double cost = 0;
  std::vector<double> use;        // by row
  std::vector<double> overloads;  // by limit
  std::optional<Plan> plan;
  bool isCircle = false;
};

struct RoundFigures {
  int number = 0;
  Phase phase = Phase::kFeasibility;
  bool costsCounted = true;
  double smoothing = 0;
  double threshold = 0;
  std::optional<double> value;
  std::optional<double> reducedCost;
  bool accepted = false;
  double limitsWorth = 0;
  std::optional<double> bound;
  std::optional<double> bestBound;
  double artificial = 1;
  std::optional<double> masterCost;
};

struct Weight {
  Origin origin;
  double weight;
  double cost;  // in the master's objective
};

struct Round : RoundFigures {
  std::vector<double> masterPrices;  // by row
  std::vector<double> prices;        // by row: those sent, and those at which the criterion problem ended
  std::optional<Proposal> proposal;
  std::vector<Weight> mix;
  std::vector<double> mixUse;  // by row
};

struct OuterRound : Round {
  std::vector<Round> inner;
  int innerCount = 0;
  int reusedColumns = 0;
  std::optional<TransportationTable> table;
  long networkPivots = 0;
};

struct Counts {
  int rounds = 0;
  long innerRounds = 0;
  int masterRows = 0;
  long masterPivots = 0;
  long innerPivots = 0;
  long networkPivots = 0;
};

struct Omissions {
  long rounds = 0;
  long innerRounds = 0;
  long plans = 0;
  long tables = 0;
};

struct Finish {
  std::optional<Plan> mix;
  double mixCost = 0;
  bool moved = false;
  double saved = 0;
};

struct Trace {
  bool hasCommonUnit = false;
  bool usesTransportation = false;
  std::vector<LimitTest> limitTests;
  std::vector<int> droppedLimits;
  std::vector<int> bounds;  // the outer master's limits besides the resources
  std::vector<OuterRound> rounds;
  std::optional<Finish> finish;
  Counts counts;
  Omissions omitted;
};

}  // namespace flowplan::decomposition
