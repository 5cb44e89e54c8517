// Costs choices of sites with the fast method, and keeps the best.
#pragma once

#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

#include "core/fast/solver.h"
#include "core/model/monitor.h"
#include "core/model/solution.h"
#include "core/sites/problem.h"
#include "core/sites/rules.h"

namespace flowplan::sites {

// The open candidates.
std::vector<int> openIn(const Model& model, const States& choice);
// The linear model that holds every plan of every choice: free sites are open, and excused their minimums.
Model loosestModel(const Model& model, const States& states);
// Closes the open candidates that ship nothing and that no rule needs, the dearest first. False if there are
// none.
bool closeIdleSites(const Model& model, const Rules& rules, const Plan& plan, States& choice);

struct Incumbent {
  States choice;
  Solution solution;  // of the model with those sites
  double value;       // by the problem's objective, with the fixed costs
  double gross;       // the costs in it, added without sign
};

class Plans {
 public:
  // A plan counts only if its shortfall is at most `mostShortfall`.
  Plans(const Problem& problem, const Rules& rules, double mostShortfall, Monitor& monitor);

  const std::optional<Incumbent>& best() const { return best_; }
  double bestValue() const { return best_ ? best_->value : kInfinity; }
  // Called each time that it changes.
  void onBetter(std::function<void()> listener) { listener_ = std::move(listener); }

  // The choice's value; infinite if it has no plan or breaks a rule, and none if the solve stopped.
  std::optional<double> cost(const States& choice);
  bool isKnown(const States& choice) const { return values_.contains(keyOf(choice)); }
  // Notes that the choice is no better than the best.
  void dismiss(const States& choice, double bound);
  // False only if no choice that agrees with the states has a plan.
  bool mayExist(const States& states);

  // In the steps of Relaxation::work().
  double work() const { return work_; }

 private:
  std::vector<bool> keyOf(const States& choice) const;
  Solution solve(const Model& model);
  bool counts(const Solution& solution, double shortfall) const;

  const Problem& problem_;
  const Rules& rules_;
  double mostShortfall_;
  Monitor& monitor_;
  fast::Solver solver_;
  std::optional<Incumbent> best_;
  std::unordered_map<std::vector<bool>, double> values_;
  std::function<void()> listener_;
  double work_ = 0;
};

}  // namespace flowplan::sites
