#include "core/simplex/finish.h"

#include <algorithm>
#include <utility>

#include "core/proof/proof.h"
#include "core/simplex/sifting.h"
#include "core/simplex/tidy.h"

namespace flowplan::simplex {
namespace {

constexpr int kMostAttempts = 80;
constexpr double kPenaltyGrowth = 256;
constexpr double kFirstMissRatio = 64;  // to the dearest unit of shortfall
// Unless quantities are whole, limits get room for numbers that add up only on paper: at first for their own
// rounding, and at most for what a conflict must clear.
constexpr double kFirstHeadroom = 2e-15;
constexpr double kHeadroomGrowth = 32;
constexpr double kDust = 1e-14;  // of a demand

class Finisher {
 public:
  Finisher(const Model& model, const Scaling& scaling, Approach approach, Monitor& monitor)
      : model_(model),
        scaling_(scaling),
        monitor_(monitor),
        triesStart_(approach.doubt == 0),
        sifting_(model, scaling, std::move(approach.start), approach.doubt),
        penalty_(std::max(approach.penalty, scaling.usualPenalty())),
        headroom_(model.hasWholeQuantities() ? 0 : kFirstHeadroom) {}

  Finish run() {
    if (triesStart_ && !monitor_.shouldStop() && sifting_.takeStart(termsFor(Costs::kCounted, penalty_))) {
      const Start start = sifting_.program().start();
      const auto isForced = [&](Option option) {
        return isForcedShortage(model_, option.demand, option.route);
      };
      if (std::none_of(start.basic.begin(), start.basic.end(), isForced)) {
        if (std::optional<Solution> solution = concludeOptimal()) return {std::move(*solution), start};
      }
    }
    std::optional<Solution> solution;
    for (int attempt = 0; attempt < kMostAttempts && !solution && !isHopeless_; ++attempt) {
      if (!sifting_.solve(termsFor(Costs::kCounted, penalty_), monitor_)) break;
      solution = sifting_.program().misses() ? onMissedMinimum()
                 : hasShortfall(sifting_)    ? onShortfall()
                                             : onFeasible();
    }
    if (!solution) solution = stoppedAt(model_, std::nullopt, sifting_.start().prices);
    return {std::move(*solution), sifting_.start()};
  }

 private:
  Terms termsFor(Costs costs, double shortfallPrice) const {
    const double dearestUnit = shortfallPrice > 0 ? shortfallPrice * model_.sizes().products : 1;
    return {Objective(model_, costs, shortfallPrice), missRatio_ * dearestUnit, headroom_};
  }

  bool hasShortfall(Sifting& sifting) const {
    const Plan flows = sifting.program().flows();
    return std::any_of(flows.begin(), flows.end(), [&](const Flow& flow) {
      return flow.quantity > 0 && isForcedShortage(model_, flow.demand, flow.route);
    });
  }

  // The plan at the true limits is the one wanted, or else the nearest, and tidy numbers; but any may miss
  // the proof.
  template <class Prove>
  std::optional<Solution> conclude(Prove prove) {
    Program& program = sifting_.program();
    const Prices prices = program.prices();
    for (const double headroom : {0.0, headroom_ / 16, headroom_}) {
      if (headroom_ > 0) program.setHeadroom(headroom);
      const Plan flows = program.flows();
      const auto planWithout = [&](double dust) {
        return tidied(model_, flows, program.settledCount(), dust);
      };
      std::optional<Solution> solution = prove(planWithout(headroom_ > 0 ? kDust : 0),
                                               tidied(model_, scaling_, prices, scaling_.typicalCost()));
      if (!solution) solution = prove(planWithout(0), prices);
      if (solution || headroom_ == 0) return solution;
    }
    return std::nullopt;
  }

  std::optional<Solution> concludeOptimal() {
    return conclude(
        [&](const Plan& plan, Prices prices) { return proveOptimal(model_, plan, std::move(prices)); });
  }

  // Each of these three gives the answer, or else changes something for the next attempt.
  std::optional<Solution> onFeasible() {
    std::optional<Solution> solution = concludeOptimal();
    if (!solution) tryAgainOrGiveUp();
    return solution;
  }

  std::optional<Solution> onMissedMinimum() {
    if (!canKeepMinimums_) {
      Sifting side = sifting_.branch(0);
      Monitor silent = monitor_.withoutListener();
      if (!side.solve(termsFor(Costs::kIgnored, 0), silent)) return std::nullopt;
      if (side.program().misses()) {
        std::optional<Solution> solution = proveNoPlan(model_, side.start().prices);
        if (!solution) tryAgainOrGiveUp();
        return solution;
      }
      canKeepMinimums_ = true;
    }
    missRatio_ *= kPenaltyGrowth;
    return std::nullopt;
  }

  std::optional<Solution> onShortfall() {
    if (!leastShortfall_ && !findLeastShortfall()) return std::nullopt;
    if (leastShortfall_->isPositive) {
      if (!conflictAt(model_, leastShortfall_->weights.high)) {
        tryAgainOrGiveUp();
        return std::nullopt;
      }
      // Products that tie for a limit on paper leave a trace of weight on it, which must not decide the plan.
      const Prices& exact = leastShortfall_->weights;
      for (const Prices& weights : {tidied(model_, scaling_, exact, 1), exact}) {
        std::optional<Solution> solution = conclude([&](const Plan& plan, Prices prices) {
          return proveInfeasible(model_, plan, {weights, std::move(prices), penalty_});
        });
        if (solution) return solution;
      }
    }
    penalty_ *= kPenaltyGrowth;
    return std::nullopt;
  }

  bool findLeastShortfall() {
    Sifting side = sifting_.branch(1 / penalty_);
    Monitor silent = monitor_.withoutListener();
    if (!side.solve(termsFor(Costs::kIgnored, 1), silent)) return false;
    if (side.program().misses()) {
      missRatio_ *= kPenaltyGrowth;
      return false;
    }
    leastShortfall_ = {side.program().prices(), hasShortfall(side)};
    return true;
  }

  // What is too small for a conflict is rounding in the data, and a little more headroom takes it in.
  void tryAgainOrGiveUp() {
    leastShortfall_.reset();
    if (headroom_ > 0 && headroom_ * kHeadroomGrowth < kRowTolerance) {
      headroom_ *= kHeadroomGrowth;
    } else {
      isHopeless_ = std::exchange(hasRetried_, true);
    }
  }

  struct LeastShortfall {
    Prices weights;
    bool isPositive;
  };

  const Model& model_;
  const Scaling& scaling_;
  Monitor& monitor_;
  bool triesStart_;
  Sifting sifting_;
  double penalty_;
  double headroom_;
  double missRatio_ = kFirstMissRatio;
  bool canKeepMinimums_ = false;
  std::optional<LeastShortfall> leastShortfall_;
  bool hasRetried_ = false;
  bool isHopeless_ = false;
};

}  // namespace

Finish finish(const Model& model, const Scaling& scaling, Approach approach, Monitor& monitor) {
  return Finisher(model, scaling, std::move(approach), monitor).run();
}

Solution finish(const Model& model, const Plan& plan, std::vector<double> prices, Monitor& monitor,
                double penalty) {
  const Scaling scaling(model);
  return finish(model, scaling, {startAt(model, plan, std::move(prices)), 0, penalty}, monitor).solution;
}

}  // namespace flowplan::simplex
