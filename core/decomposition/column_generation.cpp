#include "core/decomposition/column_generation.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/proof/proof.h"

namespace flowplan::decomposition {
namespace {

// An outer bound is only as good as the inner answer, and both must leave room within the proof's tolerance.
double precisionAt(Level level) { return kCostTolerance / (level == Level::kOuter ? 100 : 1000); }

}  // namespace

ColumnGeneration::ColumnGeneration(const Model& model, std::vector<MasterLimit> limits, Criterion& criterion,
                                   LoopSettings settings, Monitor& monitor, Recorder& recorder)
    : model_(model),
      criterion_(criterion),
      settings_(settings),
      monitor_(monitor),
      recorder_(recorder),
      master_(model, std::move(limits), precisionAt(settings.level)),
      smoother_(master_.limits().size()),
      sentPrices_(master_.limits().size()) {}

Answer ColumnGeneration::solve(const RoundPrices& objective) {
  start(objective);
  std::optional<Outcome> outcome;
  if (!optimize()) outcome = Outcome::kStopped;
  while (!outcome) outcome = monitor_.shouldStop() ? Outcome::kStopped : runRound();

  if (outcome == Outcome::kSolved) {
    return {*outcome, mixOf(model_, master_.shares()), *round_.value - round_.limitsWorth, answeredPrices_};
  }
  if (outcome == Outcome::kCircle) return {*outcome, std::move(freeCircle_)};
  return best_ ? Answer{*outcome, {}, best_->value, best_->prices} : Answer{*outcome};
}

std::optional<Outcome> ColumnGeneration::runRound() {
  const Origin origin = recorder_.begin(settings_.level, master_);
  round_ = {};
  round_.number = settings_.level == Level::kOuter ? origin.round : origin.innerRound;
  round_.phase = phase();
  choosePrices();
  Answer answer = criterion_.solve(sent_);
  std::optional<Outcome> outcome = answer.outcome;
  const bool isSolved = answer.outcome == Outcome::kSolved;
  if (isSolved || answer.outcome == Outcome::kCircle) {
    answer.column.origin = origin;
    recorder_.recordProposal(settings_.level, answer.column);
    slope_ = slopeAt(answer.column);
    if (isSolved) noteBound(answer);
    outcome = offer(std::move(answer.column));
  } else if (!best_ && sendsObjective_ && !answer.prices.empty()) {
    best_ = {answer.value - round_.limitsWorth, answer.prices};
  }
  answeredPrices_ = isSolved ? std::move(answer.prices) : sent_.byRow;
  endRound();
  return outcome;
}

void ColumnGeneration::start(const RoundPrices& objective) {
  if (!settings_.keepsColumns) master_ = Master(model_, master_.limits(), precisionAt(settings_.level));
  if (!settings_.keepsColumns || objective.costs != objective_.costs)
    smoother_ = Smoother(sentPrices_.size());
  smoother_.noteNewObjective();
  objective_ = objective;
  master_.setObjective(objective);
  best_.reset();
  hasAsked_ = false;
  discount_ = 0;
}

// Once the bounds have met, the master's own prices are tested, since they are the least.
double ColumnGeneration::chooseAlpha() const {
  const lp::MasterSimplex& simplex = master_.simplex();
  if (!settings_.smooths) return 0;
  if (!simplex.isFeasible()) return best_ ? smoother_.alpha() : 0;
  const double upperBound = simplex.objective();
  return !best_ || simplex.isImprovement(best_->value - upperBound, upperBound) ? smoother_.alpha() : 0;
}

void ColumnGeneration::choosePrices() {
  const bool isFirstPhase = !master_.simplex().isFeasible();
  master_.readPrices(masterPrices_);
  sentPrices_.resize(masterPrices_.size());
  smoother_.resize(masterPrices_.size());
  round_.threshold = master_.simplex().threshold();
  round_.smoothing = chooseAlpha();
  if (isFirstPhase && round_.smoothing > 0) {
    smoother_.step(masterPrices_, round_.smoothing, typicalValue_, sentPrices_);
  } else {
    smoother_.blend(masterPrices_, round_.smoothing, sentPrices_);
  }

  // A master with no plan has no prices, and any plan will do: it asks for the cheapest.
  sendsObjective_ = !isFirstPhase || round_.smoothing > 0 || (master_.columns().empty() && !hasAsked_);
  hasAsked_ = true;
  sent_ = objective_;
  if (!sendsObjective_) {
    sent_.costs = Costs::kIgnored;
    std::fill(sent_.byRow.begin(), sent_.byRow.end(), 0.0);
  }
  round_.costsCounted = sent_.costs == Costs::kCounted;
  for (size_t at = 0; at < sentPrices_.size(); ++at) {
    const auto [row, amount] = master_.limits()[at];
    sent_.byRow[row] = sentPrices_[at];
    round_.limitsWorth += sentPrices_[at] * amount;
  }
  if (discount_ > 0) discountMinimums();
}

// By a share of the price, and by far less of the largest, which takes a price of mere rounding to 0.
void ColumnGeneration::discountMinimums() {
  const double largest = *std::max_element(sent_.byRow.begin(), sent_.byRow.end());
  for (Limit limit = 0; limit < model_.limitCount(); ++limit) {
    double& price = sent_.byRow[limit];
    if (model_.limits()[limit] < 0) price = std::max(0.0, price - discount_ * (price + discount_ * largest));
  }
}

// The bound is taken at the prices that were sent, which under smoothing are not the master's.
void ColumnGeneration::noteBound(const Answer& answer) {
  round_.value = answer.value;
  if (!sendsObjective_) return;
  const double bound = answer.value - round_.limitsWorth;
  if (round_.costsCounted) round_.bound = bound;
  if (!best_)
    typicalValue_ =
        std::abs(answer.value + (round_.costsCounted ? answer.column.gross - answer.column.cost : 0));
  if (best_ && bound <= best_->value) return;
  best_ = {bound, answer.prices};
  smoother_.moveCentre(sentPrices_);
}

// A plan's overloads are a subgradient of the bound.
double ColumnGeneration::slopeAt(const Column& column) const {
  const bool isFirstPhase = !master_.simplex().isFeasible();
  double slope = 0;
  for (size_t at = 0; at < masterPrices_.size(); ++at) {
    const auto [row, amount] = master_.limits()[at];
    slope += (column.use[row] - (column.isCircle ? 0 : amount)) *
             (masterPrices_[at] - (isFirstPhase ? 0 : smoother_.centre()[at]));
  }
  return slope;
}

// Test (10) or (22). Gives nothing while there are more rounds to run.
std::optional<Outcome> ColumnGeneration::offer(Column column) {
  const Verdict verdict = master_.priceOut(column);
  const bool isCircle = column.isCircle;
  round_.reducedCost = verdict.reducedCost;
  if (isCircle && settings_.level == Level::kInner && !master_.bounds(column)) {
    freeCircle_ = std::move(column);
    return Outcome::kCircle;
  }
  if (verdict.isImprovement) {
    if (settings_.level == Level::kOuter) master_.admitLanes(column);
    const long pivots = master_.simplex().pivots();
    master_.add(std::move(column));
    if (!optimize()) return Outcome::kStopped;
    // The simplex has the last word, or a plan that it will not take could be proposed for ever.
    round_.accepted = master_.simplex().pivots() > pivots;
  }
  if (!round_.accepted) {
    smoother_.noteUselessAnswer();
    if (round_.smoothing > 0) return std::nullopt;
    if (isCircle) return afterUselessCircle();
    return master_.simplex().isFeasible() ? Outcome::kSolved : Outcome::kInfeasible;
  }
  smoother_.noteUsefulAnswer(slope_);
  // Even the plan that needs least of the priced limits needs more than they hold.
  if (!sendsObjective_ && !isCircle && *round_.value > round_.limitsWorth + kCostTolerance)
    return Outcome::kInfeasible;
  return std::nullopt;
}

// A circle that the master has, or has no use for, pays by rounding alone. Minimums priced a trace lower end
// that.
std::optional<Outcome> ColumnGeneration::afterUselessCircle() {
  constexpr double kFirstDiscount = 1e-14;
  constexpr double kLargestDiscount = 1e-6;
  discount_ = std::max(kFirstDiscount, 10 * discount_);
  return discount_ > kLargestDiscount ? std::optional(Outcome::kStopped) : std::nullopt;
}

bool ColumnGeneration::optimize() {
  const long before = master_.simplex().pivots();
  const bool isOptimal = master_.optimize(monitor_);
  recorder_.recordPivots(settings_.level, master_.simplex().pivots() - before);
  return isOptimal;
}

void ColumnGeneration::endRound() {
  const lp::MasterSimplex& simplex = master_.simplex();
  round_.artificial = simplex.artificial();
  if (objective_.costs == Costs::kCounted) {
    if (best_) round_.bestBound = best_->value;
    if (simplex.isFeasible()) round_.masterCost = simplex.objective();
  }
  recorder_.end(settings_.level, round_, master_, answeredPrices_);
  if (settings_.level != Level::kOuter) return;
  monitor_.report(objective_.allowsShortfall ? Progress{round_.number, {}, {}}
                                             : Progress{round_.number, round_.bestBound, round_.masterCost});
}

Phase ColumnGeneration::phase() const {
  if (!master_.simplex().isFeasible()) return Phase::kFeasibility;
  if (settings_.level == Level::kInner || !objective_.allowsShortfall) return Phase::kCost;
  return objective_.costs == Costs::kIgnored ? Phase::kShortfall : Phase::kPartial;
}

}  // namespace flowplan::decomposition
