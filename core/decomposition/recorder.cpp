#include "core/decomposition/recorder.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/proof/proof.h"
#include "core/simplex/tidy.h"

namespace flowplan::decomposition {
namespace {

constexpr double kMixPrecision = 1e-9;  // of a limit or a demand
constexpr long kNumbersInAFlow = 5;
constexpr long kNumbersInTheFigures = 40;

// Once something has not fitted, nothing later does, so that what is kept has no gaps.
bool spend(long& budget, size_t numbers) {
  budget = std::max(budget - static_cast<long>(numbers), -1L);
  return budget >= 0;
}

size_t numbersIn(const Round& round) {
  return kNumbersInTheFigures + 5 * round.masterPrices.size() + 4 * round.mix.size();
}

// Without the rounding of its weights.
Plan planOf(const Model& model, Column mix) {
  constexpr double kWeightRoundoff = 1e-12;
  std::sort(mix.ownFlows.begin(), mix.ownFlows.end(), [](const Flow& one, const Flow& other) {
    return Option{one.demand, one.route} < Option{other.demand, other.route};
  });
  return simplex::tidied(model, std::move(mix.ownFlows), 0, mix.isCircle ? 0 : kWeightRoundoff);
}

bool lacksPlan(const Round& round) { return round.proposal && !round.proposal->plan; }

}  // namespace

Origin Recorder::begin(Level level, const Master& master) {
  if (level == Level::kOuter) {
    ++trace_.counts.rounds;
    outer_ = {};
  } else {
    ++trace_.counts.innerRounds;
    if (++outer_.innerCount == 1) outer_.reusedColumns = static_cast<int>(master.columns().size());
  }
  if (keeps(level)) {
    Round& round = current(level) = {};
    round.masterPrices.resize(rowCount(model_));
    int at = 0;
    for (const MasterLimit& limit : master.limits())
      round.masterPrices[limit.row] = master.simplex().price(at++);
  }
  return {trace_.counts.rounds, outer_.innerCount};
}

void Recorder::recordProposal(Level level, const Column& column) {
  if (!keeps(level)) return;
  Proposal& proposal = current(level).proposal.emplace();
  proposal.cost = column.cost;
  proposal.use = column.use;
  proposal.isCircle = column.isCircle;
  for (int limit = 0; limit < model_.limitCount(); ++limit) {
    const double available = model_.limits()[limit];
    const bool fits = column.isCircle || column.use[limit] <= available + kMixPrecision * std::abs(available);
    proposal.overloads.push_back(fits ? 0 : column.use[limit] - available);
  }
  const size_t flows = column.ownFlows.size() + (column.commonFlows ? column.commonFlows->size() : 0);
  if (spend(level == Level::kOuter ? budget_->plansAndTables : budget_->innerPlans,
            kNumbersInAFlow * flows)) {
    const Share whole{&column, 1};
    proposal.plan = planOf(model_, mixOf(model_, {&whole, 1}));
  }
}

void Recorder::end(Level level, const RoundFigures& figures, const Master& master,
                   std::span<const double> prices) {
  if (!keeps(level)) return;
  Round& round = current(level);
  static_cast<RoundFigures&>(round) = figures;
  round.prices.assign(prices.begin(), prices.end());
  round.mixUse.resize(rowCount(model_));
  for (const auto [column, weight] : master.shares()) {
    round.mix.push_back({column->origin, weight, valueOf(*column, master.objective())});
    for (size_t row = 0; row < round.mixUse.size(); ++row) round.mixUse[row] += weight * column->use[row];
  }
  std::sort(round.mix.begin(), round.mix.end(), [](const Weight& one, const Weight& other) {
    return std::pair(one.origin.round, one.origin.innerRound) <
           std::pair(other.origin.round, other.origin.innerRound);
  });

  if (level == Level::kInner) {
    if (spend(budget_->innerRounds, numbersIn(round))) outer_.inner.push_back(std::move(inner_));
    return;
  }
  isHeldBack_ = !spend(budget_->rounds, numbersIn(round));
  if (!isHeldBack_) trace_.rounds.push_back(std::move(outer_));
}

void Recorder::recordTable(const TransportationTable& table, long pivots) {
  trace_.counts.networkPivots += pivots;
  outer_.networkPivots = pivots;
  if (budget_ && spend(budget_->plansAndTables, kNumbersInAFlow * table.values.size())) outer_.table = table;
}

void Recorder::recordPivots(Level level, long pivots) {
  (level == Level::kOuter ? trace_.counts.masterPivots : trace_.counts.innerPivots) += pivots;
}

void Recorder::recordFinish(const Column& mix, const Solution& solution) {
  if (!budget_ || !solution.cost || solution.status == Status::kStopped) return;
  const Plan plan = sortedByMarket(model_, planOf(model_, mix));
  const auto areAlike = [](const Flow& one, const Flow& other) {
    return one.demand == other.demand && one.route == other.route &&
           std::abs(one.quantity - other.quantity) <= kMixPrecision * other.quantity;
  };
  Finish& finish = trace_.finish.emplace();
  finish.mixCost = mix.cost;
  finish.moved = !std::equal(plan.begin(), plan.end(), solution.plan.begin(), solution.plan.end(), areAlike);
  if (mix.cost - *solution.cost > kCostTolerance * mix.gross) finish.saved = mix.cost - *solution.cost;
  if (kNumbersInAFlow * static_cast<long>(plan.size()) <= TraceBudget().plansAndTables) finish.mix = plan;
}

void Recorder::finish() {
  if (isHeldBack_) trace_.rounds.push_back(std::move(outer_));
  Omissions& omitted = trace_.omitted;
  omitted.rounds = trace_.counts.rounds - static_cast<long>(trace_.rounds.size());
  omitted.innerRounds = trace_.counts.innerRounds;
  for (const OuterRound& round : trace_.rounds) {
    omitted.innerRounds -= static_cast<long>(round.inner.size());
    omitted.plans +=
        std::count_if(round.inner.begin(), round.inner.end(), lacksPlan) + (lacksPlan(round) ? 1 : 0);
    omitted.tables += trace_.usesTransportation && round.proposal && !round.table ? 1 : 0;
  }
}

}  // namespace flowplan::decomposition
