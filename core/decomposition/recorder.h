// Counts the rounds, and writes them into a trace within a fixed amount of memory.
#pragma once

#include <span>

#include "core/decomposition/criterion.h"
#include "core/decomposition/master.h"
#include "core/decomposition/trace.h"

namespace flowplan::decomposition {

enum class Level { kOuter, kInner };

// How many numbers a trace may hold of each kind. A flow counts as five.
struct TraceBudget {
  long rounds = 1'000'000;
  long innerRounds = 1'000'000;
  long plansAndTables = 250'000;
  long innerPlans = 125'000;
};

class Recorder {
 public:
  // With no budget, only the counts are kept.
  Recorder(const Model& model, Trace& trace, std::optional<TraceBudget> budget)
      : model_(model), trace_(trace), budget_(budget) {}

  // Each round is begun, given its proposal if it has one, and ended. Inner rounds come in between.
  Origin begin(Level level, const Master& master);
  void recordProposal(Level level, const Column& column);
  void end(Level level, const RoundFigures& figures, const Master& master, std::span<const double> prices);

  void recordTable(const TransportationTable& table, long pivots);
  void recordPivots(Level level, long pivots);

  void recordFinish(const Column& mix, const Solution& solution);

  // Adds the last round even if the budget is spent, and counts what was left out.
  void finish();

 private:
  bool keeps(Level level) const { return budget_ && (level == Level::kOuter || budget_->innerRounds > 0); }
  Round& current(Level level) { return level == Level::kOuter ? outer_ : inner_; }

  const Model& model_;
  Trace& trace_;
  std::optional<TraceBudget> budget_;  // what is left of it
  OuterRound outer_;
  Round inner_;
  bool isHeldBack_ = false;  // outer_ has ended, and there was no room for it
};

}  // namespace flowplan::decomposition
