#include "core/decomposition/dantzig_wolfe.h"

#include <memory>
#include <utility>

#include "core/decomposition/closed_form.h"
#include "core/decomposition/column_generation.h"
#include "core/decomposition/conclusion.h"
#include "core/decomposition/simplifications.h"
#include "core/decomposition/transportation.h"
#include "core/proof/proof.h"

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
        closedForm_(model),
        resources_(essentialLimits()),
        criterion_(criterionProblemI()) {}

  Solution run() {
    Solution solution = findOptimum();
    recorder_.finish();
    return solution;
  }

 private:
  std::vector<Limit> essentialLimits() {
    std::vector<Limit> limits;
    trace_.limitTests = testLimits(model_);
    for (const LimitTest& test : trace_.limitTests) {
      if (test.isInessential && settings_.dropLimits) {
        trace_.droppedLimits.push_back(test.limit);
      } else {
        limits.push_back({test.limit, model_.limits()[test.limit]});
      }
    }
    trace_.counts.masterRows = static_cast<int>(limits.size());
    return limits;
  }

  std::unique_ptr<Criterion> criterionProblemI() {
    std::optional<std::vector<double>> loads = commonLoads(model_);
    trace_.hasCommonUnit = loads.has_value();
    trace_.usesTransportation = loads && settings_.transportation;
    if (trace_.usesTransportation) {
      return std::make_unique<Transportation>(model_, std::move(*loads), monitor_, recorder_);
    }
    std::vector<Limit> fleets;
    for (int limit = model_.resourceLimitCount(); limit < model_.limitCount(); ++limit) {
      if (model_.limits()[limit] < kInfinity) fleets.push_back({limit, model_.limits()[limit]});
    }
    const LoopSettings inner{Level::kInner, settings_.smoothing, settings_.reuseColumns};
    return std::make_unique<ColumnGeneration>(model_, std::move(fleets), closedForm_, inner, monitor_,
                                              recorder_);
  }

  ColumnGeneration outerLoop(std::vector<Limit> limits) {
    const LoopSettings outer{.level = Level::kOuter, .smooths = settings_.smoothing, .keepsColumns = true};
    return {model_, std::move(limits), *criterion_, outer, monitor_, recorder_};
  }

  Prices objective(Costs costs, bool allowsShortfall) const {
    return {std::vector<double>(rowCount(model_)), costs, allowsShortfall};
  }

  Solution findOptimum() {
    ColumnGeneration loop = outerLoop(resources_);
    const Answer answer = loop.solve(objective(Costs::kCounted, /*allowsShortfall=*/false));
    std::optional<Solution> solution;
    if (answer.outcome == Outcome::kSolved) solution = concludeOptimal(model_, answer);
    if (answer.outcome == Outcome::kInfeasible) solution = findLeastShortfall(loop);
    if (solution) return std::move(*solution);
    return concludeStopped(model_, loop.mix(), answer);
  }

  // The same rounds minimise the shortfall, starting from the plan that ships nothing. Then, with the
  // shortfall as one more limit, they minimise the cost.
  std::optional<Solution> findLeastShortfall(ColumnGeneration& loop) {
    Plan nothing;
    for (int demand = 0; demand < model_.demandCount(); ++demand) {
      if (model_.demands()[demand] > 0) nothing.push_back({demand, kShortage, model_.demands()[demand]});
    }
    loop.master().add(columnOf(model_, std::move(nothing)));
    Prices shortfallAlone = objective(Costs::kIgnored, /*allowsShortfall=*/true);
    shortfallAlone.byRow[shortfallRow(model_)] = 1;
    const Answer least = loop.solve(shortfallAlone);
    if (least.outcome != Outcome::kSolved) return std::nullopt;

    std::vector<Limit> limits = resources_;
    limits.push_back({shortfallRow(model_), least.column.use[shortfallRow(model_)]});
    ColumnGeneration partialLoop = outerLoop(std::move(limits));
    for (const Share& share : loop.master().shares()) partialLoop.master().add(*share.column);
    const Answer cheapest = partialLoop.solve(objective(Costs::kCounted, /*allowsShortfall=*/true));
    if (cheapest.outcome != Outcome::kSolved) return std::nullopt;

    std::optional<Solution> solution = concludeInfeasible(model_, cheapest.column, least);
    // A shortfall too small to prove is rounding in the data.
    return solution ? solution : concludeOptimal(model_, cheapest);
  }

  const Model& model_;
  const Settings& settings_;
  Monitor& monitor_;
  Trace& trace_;
  Recorder recorder_;
  ClosedForm closedForm_;
  std::vector<Limit> resources_;
  std::unique_ptr<Criterion> criterion_;
};

}  // namespace

Result solve(const Model& model, const Settings& settings, Monitor& monitor) {
  Result result;
  result.solution = Solver(model, settings, monitor, result.trace).run();
  return result;
}

}  // namespace flowplan::decomposition
