// The site rules: what they force, and the cheapest sites that keep them.
#pragma once

#include <span>
#include <vector>

#include "core/sites/problem.h"

namespace flowplan::sites {

// The sites of least total worth, under some condition.
struct Selection {
  double value = 0;  // at most that least total; infinite if nothing meets the condition
  States choice;
  std::vector<double> flipped;  // by free site: the same bound, if it were not as chosen
};

class Rules {
 public:
  explicit Rules(const Problem& problem);

  // Those that can bind, with the fewest sites first.
  std::span<const SiteRule> all() const { return rules_; }
  // Any two nested rules are disjoint, or one holds the other. Usually that is all of them.
  bool isNested(int rule) const { return isNested_[rule] != 0; }

  bool areKeptBy(const States& choice) const;
  bool haveRoomFor(const States& choice) const;
  // Decides the free sites that a rule leaves no say. False if one cannot be kept.
  bool propagate(States& states) const;

  // Under the nested rules, for which the greedy choice is the best.
  void select(std::span<const double> worths, const States& states, Selection& selection);

 private:
  static constexpr int kNoRule = -1;

  // A site is chosen if its worth is below a threshold, which its rule keeps within these. Any threshold
  // between two neighbours in the order gives the same choice, so the least and the greatest are both kept.
  struct Span {
    double from = -kInfinity;
    double to = kInfinity;
  };
  struct Thresholds {
    Span leastSpan;
    Span greatestSpan;
    double least = 0;
    double greatest = 0;
  };

  bool nest(int rule);
  bool impose(int rule, std::span<const double> worths, States& choice);

  std::vector<SiteRule> rules_;
  std::vector<char> isNested_;
  std::vector<int> parents_;    // by rule: the least nested one that holds it
  std::vector<int> innermost_;  // by site
  std::vector<Thresholds> thresholds_;
  std::vector<std::pair<double, int>> order_;
};

}  // namespace flowplan::sites
