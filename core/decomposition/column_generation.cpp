#include "core/decomposition/column_generation.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/decomposition/tune.h"
#include "core/proof/proof.h"

namespace flowplan::decomposition {
namespace {

// An outer bound is only as good as the inner answer, and both must leave room within the proof's tolerance.
double precisionAt(Level level) { return kProofTolerance / (level == Level::kOuter ? 100 : 1000); }

}  // namespace

ColumnGeneration::ColumnGeneration(const Model& model, std::vector<Limit> limits, Criterion& criterion,
                                   LoopSettings settings, Monitor& monitor, Recorder& recorder)
    : model_(model),
      criterion_(criterion),
      settings_(settings),
      monitor_(monitor),
      recorder_(recorder),
      master_(model, std::move(limits), precisionAt(settings.level)),
      smoother_(master_.limits().size(), settings.smooths),
      sentPrices_(master_.limits().size()) {}

Answer ColumnGeneration::solve(const Prices& objective) {
  start(objective);
  std::optional<Outcome> outcome;
  if (!optimize()) outcome = Outcome::kStopped;
  while (!outcome) outcome = monitor_.shouldStop() ? Outcome::kStopped : runRound();

  Answer answer{.outcome = *outcome};
  if (*outcome == Outcome::kSolved) answer.column = mixOf(model_, master_.shares());
  if (best_) {
    answer.value = best_->bound;
    answer.prices = best_->prices;
  }
  return answer;
}

std::optional<Column> ColumnGeneration::mix() const {
  if (!master_.simplex().isFeasible()) return std::nullopt;
  return mixOf(model_, master_.shares());
}

void ColumnGeneration::start(const Prices& objective) {
  if (!settings_.keepsColumns) master_ = Master(model_, master_.limits(), precisionAt(settings_.level));
  if (!settings_.keepsColumns || objective.costs != objective_.costs) {
    smoother_ = Smoother(master_.limits().size(), settings_.smooths);
  }
  smoother_.restart();
  objective_ = objective;
  master_.setObjective(objective);
  best_.reset();
}

std::optional<Outcome> ColumnGeneration::runRound() {
  const Origin origin = recorder_.begin(settings_.level, master_);
  round_ = {.number = settings_.level == Level::kOuter ? origin.round : origin.innerRound, .phase = phase()};
  choosePrices();
  Answer answer = criterion_.solve(sent_);
  std::optional<Outcome> outcome = answer.outcome;
  if (answer.outcome == Outcome::kSolved) {
    answer.column.origin = origin;
    recorder_.recordProposal(settings_.level, answer.column);
    noteBound(answer);
    outcome = offer(answer);
  } else if (answer.outcome == Outcome::kStopped && !best_ && provesBound_ && !answer.prices.empty()) {
    best_ = {answer.value - round_.limitsWorth, answer.prices};
  }
  endRound(answer.prices.empty() ? sent_.byRow : answer.prices);
  return outcome;
}

void ColumnGeneration::choosePrices() {
  const lp::MasterSimplex& simplex = master_.simplex();
  master_.readPrices(masterPrices_);
  const bool isGapClosed =
      best_ && simplex.isFeasible() && !master_.isImprovement(best_->bound - simplex.objective());
  double alpha = isGapClosed || master_.columns().empty() ? 0 : smoother_.alpha();
  if (!best_ && !simplex.isFeasible()) alpha = 0;
  if (!best_ && alpha > 0 && TUNE(FIRST, 0)) alpha = 1;
  round_.smoothing = alpha;
  round_.threshold = simplex.threshold();

  // The first phase's prices are a direction, with no unit. Smoothed, they are a step from the best prices.
  provesBound_ = simplex.isFeasible() || master_.columns().empty() || alpha > 0;
  const bool isStep = !simplex.isFeasible() && alpha > 0;
  const double ofCentre = isStep ? 1 : alpha;
  const double ofMaster = isStep ? firstPhaseScale_ * (1 - alpha) / alpha : 1 - alpha;
  sent_ = objective_;
  if (!provesBound_) {
    sent_.costs = Costs::kIgnored;
    std::fill(sent_.byRow.begin(), sent_.byRow.end(), 0.0);
  }
  for (size_t at = 0; at < sentPrices_.size(); ++at) {
    const auto [row, amount] = master_.limits()[at];
    sent_.byRow[row] = sentPrices_[at] = ofCentre * smoother_.centre()[at] + ofMaster * masterPrices_[at];
    round_.limitsWorth += sentPrices_[at] * amount;
  }
  round_.costsCounted = sent_.costs == Costs::kCounted;
}

void ColumnGeneration::noteBound(const Answer& answer) {
  round_.value = answer.value;
  if (!provesBound_) return;
  const double bound = answer.value - round_.limitsWorth;
  if (round_.costsCounted) round_.bound = bound;
  if (!best_)
    firstPhaseScale_ = TUNE(K1, 0.1) * (std::abs(answer.value - answer.column.cost * round_.costsCounted) +
                                        answer.column.gross * round_.costsCounted);
  // The master's own prices win a tie, since they are the least.
  const bool ties = best_ && round_.smoothing == 0 && !master_.isImprovement((bound - best_->bound) / 4);
  if (best_ && bound <= best_->bound && !ties) return;
  if (!best_) best_.emplace();
  best_->bound = bound;
  best_->prices = answer.prices;
}

std::optional<Outcome> ColumnGeneration::offer(Answer& answer) {
  round_.reducedCost = master_.reducedCost(answer.column);
  round_.accepted = master_.isImprovement(*round_.reducedCost);
  double slope = 0;
  for (size_t at = 0; at < sentPrices_.size(); ++at) {
    const auto [row, amount] = master_.limits()[at];
    const double from = master_.simplex().isFeasible() ? smoother_.centre()[at] : 0;
    slope += (answer.column.use[row] - amount) * (masterPrices_[at] - from);
  }
  if (provesBound_ && best_->bound == answer.value - round_.limitsWorth) smoother_.moveCentre(sentPrices_);

  if (!round_.accepted) {
    smoother_.noteUseless();
    if (round_.smoothing > 0) return std::nullopt;
    return master_.simplex().isFeasible() ? Outcome::kSolved : Outcome::kInfeasible;
  }
  smoother_.noteUseful(slope);
  master_.add(std::move(answer.column));
  if (!optimize()) return Outcome::kStopped;
  // Even the plan that needs least of the priced limits needs more than they hold.
  if (!provesBound_ && answer.value > round_.limitsWorth + kProofTolerance) return Outcome::kInfeasible;
  return std::nullopt;
}

bool ColumnGeneration::optimize() {
  const long before = master_.simplex().pivots();
  const bool isOptimal = master_.optimize(monitor_);
  recorder_.recordPivots(settings_.level, master_.simplex().pivots() - before);
  return isOptimal;
}

void ColumnGeneration::endRound(std::span<const double> prices) {
  const lp::MasterSimplex& simplex = master_.simplex();
  round_.artificial = simplex.artificial();
  if (objective_.costs == Costs::kCounted) {
    if (best_) round_.bestBound = best_->bound;
    if (simplex.isFeasible()) round_.masterCost = simplex.objective();
  }
  recorder_.end(settings_.level, round_, master_, prices);
  if (settings_.level != Level::kOuter) return;
  monitor_.report(objective_.allowsShortfall ? Progress{.round = round_.number}
                                             : Progress{round_.number, round_.bestBound, round_.masterCost});
}

Phase ColumnGeneration::phase() const {
  if (!master_.simplex().isFeasible()) return Phase::kFeasibility;
  if (settings_.level == Level::kInner || !objective_.allowsShortfall) return Phase::kCost;
  return objective_.costs == Costs::kIgnored ? Phase::kShortfall : Phase::kPartial;
}

}  // namespace flowplan::decomposition
