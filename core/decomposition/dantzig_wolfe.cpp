#include "core/decomposition/dantzig_wolfe.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "core/decomposition/cheapest_paths.h"
#include "core/decomposition/closed_form.h"
#include "core/decomposition/column_generation.h"
#include "core/decomposition/simplifications.h"
#include "core/decomposition/transportation.h"
#include "core/proof/proof.h"
#include "core/simplex/finish.h"

namespace flowplan::decomposition {
namespace {

class Solver {
 public:
  Solver(const Model& model, const Settings& settings, Monitor& monitor, Trace& trace)
      : model_(model),
        settings_(settings),
        monitor_(monitor),
        trace_(trace),
        recorder_(model, trace, settings.trace),
        closedForm_(criterionProblemII()),
        outerLimits_(essentialLimits()),
        criterion_(criterionProblemI()) {}

  Solution run() {
    Solution solution = findOptimum();
    recorder_.finish();
    return solution;
  }

 private:
  std::vector<MasterLimit> essentialLimits() {
    std::vector<MasterLimit> limits;
    trace_.limitTests = testLimits(model_);
    for (const LimitTest& test : trace_.limitTests) {
      if (test.isInessential && settings_.dropLimits) {
        trace_.droppedLimits.push_back(test.limit);
      } else {
        limits.push_back({test.limit, model_.limits()[test.limit]});
      }
    }
    for (Limit limit = model_.endOf(LimitKind::kFleet); limit < model_.limitCount(); ++limit) {
      const LimitKind kind = model_.kindOf(limit);
      const bool needsRow =
          model_.limits()[limit] < kInfinity && kind != LimitKind::kBalance && kind != LimitKind::kLaneLimit;
      if (needsRow) limits.push_back({limit, model_.limits()[limit]});
    }
    return limits;
  }

  std::unique_ptr<Criterion> criterionProblemII() const {
    if (model_.hasOnlyPaperLimits()) return std::make_unique<ClosedForm>(model_);
    return std::make_unique<CheapestPaths>(model_);
  }

  std::unique_ptr<Criterion> criterionProblemI() {
    std::optional<std::vector<double>> loads = commonLoads(model_);
    trace_.hasCommonUnit = loads.has_value();
    trace_.usesTransportation = loads && settings_.transportation && model_.hasOnlyPaperLimits();
    if (trace_.usesTransportation) {
      return std::make_unique<Transportation>(model_, std::move(*loads), monitor_, recorder_);
    }
    std::vector<MasterLimit> fleets;
    for (int limit = model_.resourceLimitCount(); limit < model_.endOf(LimitKind::kFleet); ++limit) {
      if (model_.limits()[limit] < kInfinity) fleets.push_back({limit, model_.limits()[limit]});
    }
    const LoopSettings inner{Level::kInner, settings_.smoothing, settings_.reuseColumns};
    return std::make_unique<ColumnGeneration>(model_, std::move(fleets), *closedForm_, inner, monitor_,
                                              recorder_);
  }

  ColumnGeneration outerLoop(std::vector<MasterLimit> limits) {
    const LoopSettings outer{.level = Level::kOuter, .smooths = settings_.smoothing, .keepsColumns = true};
    return {model_, std::move(limits), *criterion_, outer, monitor_, recorder_};
  }

  RoundPrices objective(Costs costs, bool allowsShortfall) const {
    return {std::vector<double>(rowCount(model_)), costs, allowsShortfall};
  }

  Solution findOptimum() {
    ColumnGeneration loop = outerLoop(outerLimits_);
    const Answer answer = loop.solve(objective(Costs::kCounted, /*allowsShortfall=*/false));
    return answer.outcome == Outcome::kInfeasible ? findLeastShortfall(loop) : conclude(loop, answer);
  }

  // The same rounds minimise the shortfall, starting from the plan that ships nothing. Then, with the
  // shortfall as one more limit, they minimise the cost.
  Solution findLeastShortfall(ColumnGeneration& loop) {
    Plan nothing;
    for (Demand demand = 0; demand < model_.demandCount(); ++demand) {
      if (model_.demands()[demand] > 0) nothing.push_back({demand, kShortage, model_.demands()[demand]});
    }
    loop.master().add(columnOf(model_, std::move(nothing)));
    RoundPrices shortfallAlone = objective(Costs::kIgnored, /*allowsShortfall=*/true);
    shortfallAlone.byRow[shortfallRow(model_)] = 1;
    const Answer least = loop.solve(shortfallAlone);
    if (least.outcome == Outcome::kInfeasible) {
      recordMaster(loop.master());
      if (auto solution = proveNoPlan(model_, std::span(loop.lastPrices()).first(model_.limitCount())))
        return std::move(*solution);
    }
    if (least.outcome != Outcome::kSolved) return conclude(loop, {least.outcome});

    std::vector<MasterLimit> limits = loop.master().limits();
    limits.push_back({shortfallRow(model_), least.column.use[shortfallRow(model_)]});
    ColumnGeneration partialLoop = outerLoop(std::move(limits));
    for (const Share& share : loop.master().shares()) partialLoop.master().add(*share.column);
    return conclude(partialLoop, partialLoop.solve(objective(Costs::kCounted, /*allowsShortfall=*/true)));
  }

  void recordMaster(const Master& master) {
    trace_.counts.masterRows = 0;
    trace_.bounds.clear();
    for (const auto [row, amount] : master.limits()) {
      if (row == shortfallRow(model_)) continue;
      ++trace_.counts.masterRows;
      if (row >= model_.resourceLimitCount()) trace_.bounds.push_back(row);
    }
    std::sort(trace_.bounds.begin(), trace_.bounds.end());
  }

  // (5′) turns the last mix into flows. They may lie between several cheapest plans, and carry the rounding
  // of the weights, so they are moved to a vertex.
  Solution conclude(ColumnGeneration& loop, const Answer& answer) {
    recordMaster(loop.master());
    std::optional<std::vector<double>> prices;
    if (!answer.prices.empty()) prices.emplace(answer.prices.begin(), answer.prices.end() - 1);
    const Column mix = mixOf(model_, loop.master().shares());
    if (!monitor_.shouldStop()) {
      Monitor silent = monitor_.withoutListener();
      const double penalty = prices ? 2 * answer.prices.back() : 0;
      Solution solution = simplex::finish(
          model_, mix.ownFlows, prices.value_or(std::vector<double>(model_.limitCount())), silent, penalty);
      recorder_.recordFinish(mix, solution);
      if (solution.status != Status::kStopped) return solution;
    }
    return stoppedAt(model_, mix.ownFlows, std::move(prices));
  }

  const Model& model_;
  const Settings& settings_;
  Monitor& monitor_;
  Trace& trace_;
  Recorder recorder_;
  std::unique_ptr<Criterion> closedForm_;
  std::vector<MasterLimit> outerLimits_;
  std::unique_ptr<Criterion> criterion_;
};

}  // namespace

Result solve(const Model& model, const Settings& settings, Monitor& monitor) {
  Result result;
  result.solution = Solver(model, settings, monitor, result.trace).run();
  return result;
}

}  // namespace flowplan::decomposition
