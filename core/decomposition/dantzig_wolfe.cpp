#include "core/decomposition/dantzig_wolfe.h"

#include <memory>
#include <stdexcept>
#include <utility>

#include "core/decomposition/closed_form.h"
#include "core/decomposition/column_generation.h"
#include "core/decomposition/simplifications.h"
#include "core/decomposition/tidy.h"
#include "core/decomposition/transportation.h"
#include "core/decomposition/tune.h"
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
    const LoopSettings inner{Level::kInner, settings_.smoothing && TUNE(IS, 1), settings_.reuseColumns};
    return std::make_unique<ColumnGeneration>(model_, std::move(fleets), closedForm_, inner, monitor_,
                                              recorder_);
  }

  ColumnGeneration outerLoop(std::vector<Limit> limits) {
    const LoopSettings outer{.level = Level::kOuter, .smooths = settings_.smoothing, .keepsColumns = true};
    return {model_, std::move(limits), *criterion_, outer, monitor_, recorder_};
  }

  Solution findOptimum() {
    ColumnGeneration loop = outerLoop(resources_);
    const Answer answer = loop.solve({std::vector<double>(rowCount(model_))});
    std::optional<std::vector<double>> prices;
    if (!answer.prices.empty()) prices = byLimit(answer.prices);
    if (answer.outcome == Outcome::kSolved) return proveOptimum(answer.column, *prices);
    if (answer.outcome == Outcome::kInfeasible) {
      if (std::optional<Solution> solution = findLeastShortfall(loop)) return std::move(*solution);
    }
    if (!monitor_.shouldStop()) fail();
    std::optional<Plan> plan;
    if (std::optional<Column> mix = loop.mix(); mix && answer.outcome == Outcome::kStopped) {
      plan = tidied(model_, std::move(mix->ownFlows));
    }
    return stoppedAt(model_, plan, std::move(prices));
  }

  Solution proveOptimum(const Column& mix, const std::vector<double>& prices) const {
    const Plan plan = tidied(model_, mix.ownFlows);
    std::optional<Solution> solution = proveOptimal(model_, plan, tidied(model_, prices, mix.gross));
    if (!solution) solution = proveOptimal(model_, plan, prices);
    if (!solution) solution = proveOptimal(model_, mix.ownFlows, prices);
    if (!solution) fail();
    return std::move(*solution);
  }

  // The same rounds minimise the shortfall, starting from the plan that ships nothing. Then, with the
  // shortfall as one more limit, they minimise the cost.
  std::optional<Solution> findLeastShortfall(ColumnGeneration& loop) {
    Plan nothing;
    for (int demand = 0; demand < model_.demandCount(); ++demand) {
      if (model_.demands()[demand] > 0) nothing.push_back({demand, kShortage, model_.demands()[demand]});
    }
    loop.master().add(columnOf(model_, std::move(nothing)));
    Prices objective{std::vector<double>(rowCount(model_)), Costs::kIgnored, true};
    objective.byRow.back() = 1;
    const Answer least = loop.solve(objective);
    if (least.outcome != Outcome::kSolved) return std::nullopt;

    std::vector<Limit> limits = resources_;
    limits.push_back({shortfallRow(model_), least.column.use.back()});
    ColumnGeneration partialLoop = outerLoop(std::move(limits));
    for (const Share& share : loop.master().shares()) partialLoop.master().add(*share.column);
    const Answer cheapest = partialLoop.solve({std::vector<double>(rowCount(model_)), Costs::kCounted, true});
    if (cheapest.outcome != Outcome::kSolved) return std::nullopt;

    const std::vector<double> weights = tidied(model_, byLimit(least.prices), least.value);
    std::optional<Solution> solution =
        proveInfeasible(model_, tidied(model_, cheapest.column.ownFlows), weights);
    return solution ? solution : proveInfeasible(model_, cheapest.column.ownFlows, weights);
  }

  static std::vector<double> byLimit(const std::vector<double>& byRow) {
    return {byRow.begin(), byRow.end() - 1};
  }

  [[noreturn]] static void fail() {
    throw std::runtime_error("rounding kept the paper's method from proving its answer");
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
