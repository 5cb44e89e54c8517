// The loop of both levels. The master sends prices, the criterion problem proposes a plan, and the master
// takes it, until test (10) or (22) shows that no plan can improve the mix.
//
// It solves the criterion problem with the master's limits added, so it is a criterion problem itself: the
// loop over the fleets and criterion problem II is criterion problem I.
#pragma once

#include <optional>
#include <vector>

#include "core/decomposition/criterion.h"
#include "core/decomposition/master.h"
#include "core/decomposition/recorder.h"
#include "core/decomposition/smoother.h"

namespace flowplan::decomposition {

struct LoopSettings {
  Level level;
  bool smooths;
  bool keepsColumns;  // from one solve to the next
};

class ColumnGeneration final : public Criterion {
 public:
  ColumnGeneration(const Model& model, std::vector<MasterLimit> limits, Criterion& criterion,
                   LoopSettings settings, Monitor& monitor, Recorder& recorder);

  Answer solve(const RoundPrices& objective) override;

  // By row: those of the last round. When it ended a first phase, they are the weights of a conflict.
  const std::vector<double>& lastPrices() const { return answeredPrices_; }
  Master& master() { return master_; }

 private:
  struct ProvedBound {
    double value;
    std::vector<double> prices;
  };

  void start(const RoundPrices& objective);
  std::optional<Outcome> runRound();
  double chooseAlpha() const;
  void choosePrices();
  void discountMinimums();
  double slopeAt(const Column& column) const;
  void noteBound(const Answer& answer);
  std::optional<Outcome> offer(Column column);
  std::optional<Outcome> afterUselessCircle();
  bool optimize();
  void endRound();
  Phase phase() const;

  const Model& model_;
  Criterion& criterion_;
  LoopSettings settings_;
  Monitor& monitor_;
  Recorder& recorder_;
  Master master_;
  Smoother smoother_;

  RoundPrices objective_;
  std::optional<ProvedBound> best_;
  double typicalValue_ = 0;
  bool hasAsked_ = false;
  double discount_ = 0;  // on the prices of minimums
  Column freeCircle_;    // one that no fleet bounds, which is for the outer master

  // Of the round that is running.
  RoundFigures round_;
  std::vector<double> masterPrices_;  // by the master's limits
  std::vector<double> sentPrices_;    // likewise
  RoundPrices sent_;
  bool sendsObjective_ = false;  // else it asks only for the least use, which proves no bound
  double slope_ = 0;
  std::vector<double> answeredPrices_;  // by row
};

}  // namespace flowplan::decomposition
