#include "core/sites/rules.h"

#include <algorithm>
#include <utility>

namespace flowplan::sites {
namespace {

int countOf(State state, const SiteRule& rule, const States& states) {
  return static_cast<int>(
      std::count_if(rule.plants.begin(), rule.plants.end(), [&](int site) { return states[site] == state; }));
}

}  // namespace

Rules::Rules(const Problem& problem) : innermost_(problem.siteCount(), kNoRule) {
  for (const SiteRule& rule : problem.model.siteRules()) {
    if (rule.atLeast > 0 || rule.atMost < static_cast<int>(rule.plants.size())) rules_.push_back(rule);
  }
  std::stable_sort(rules_.begin(), rules_.end(), [](const SiteRule& one, const SiteRule& other) {
    return one.plants.size() < other.plants.size();
  });
  isNested_.resize(rules_.size());
  parents_.assign(rules_.size(), kNoRule);
  thresholds_.resize(rules_.size());
  for (int rule = static_cast<int>(rules_.size()) - 1; rule >= 0; --rule)
    isNested_[rule] = nest(rule) ? 1 : 0;
}

// The larger rules have been nested already.
bool Rules::nest(int rule) {
  const std::vector<int>& sites = rules_[rule].plants;
  if (sites.empty()) return true;
  const int parent = innermost_[sites.front()];
  if (std::any_of(sites.begin(), sites.end(), [&](int site) { return innermost_[site] != parent; }))
    return false;
  parents_[rule] = parent;
  for (const int site : sites) innermost_[site] = rule;
  return true;
}

bool Rules::areKeptBy(const States& choice) const {
  return std::all_of(rules_.begin(), rules_.end(), [&](const SiteRule& rule) {
    const int open = countOf(State::kOpen, rule, choice);
    return rule.atLeast <= open && open <= rule.atMost;
  });
}

bool Rules::haveRoomFor(const States& choice) const {
  return std::all_of(rules_.begin(), rules_.end(), [&](const SiteRule& rule) {
    return countOf(State::kOpen, rule, choice) <= rule.atMost;
  });
}

bool Rules::propagate(States& states) const {
  for (bool hasChanged = true; std::exchange(hasChanged, false);) {
    for (const SiteRule& rule : rules_) {
      const int open = countOf(State::kOpen, rule, states);
      const int free = countOf(State::kFree, rule, states);
      if (std::max(open, rule.atLeast) > std::min(open + free, rule.atMost)) return false;
      if (free == 0 || (open < rule.atMost && open + free > rule.atLeast)) continue;
      for (const int site : rule.plants) {
        if (states[site] == State::kFree) states[site] = open == rule.atMost ? State::kClosed : State::kOpen;
      }
      hasChanged = true;
    }
  }
  return true;
}

// Opens the cheapest sites that the rule needs, closes the dearest that it has no room for, and leaves the
// rest.
bool Rules::impose(int rule, std::span<const double> worths, States& choice) {
  order_.clear();
  int open = 0;
  for (const int site : rules_[rule].plants) {
    if (choice[site] == State::kFree) order_.emplace_back(worths[site], site);
    open += choice[site] == State::kOpen ? 1 : 0;
  }
  const int count = static_cast<int>(order_.size());
  const int needed = std::max(rules_[rule].atLeast - open, 0);
  const int allowed = std::min(rules_[rule].atMost - open, count);
  if (needed > allowed) return false;
  std::sort(order_.begin(), order_.end());
  for (int at = 0; at < needed; ++at) choice[order_[at].second] = State::kOpen;
  for (int at = allowed; at < count; ++at) choice[order_[at].second] = State::kClosed;

  const auto worthAt = [&](int at) {
    return at < 0 ? -kInfinity : at < count ? order_[at].first : kInfinity;
  };
  thresholds_[rule].leastSpan = {worthAt(needed - 1), allowed < count ? worthAt(allowed - 1) : kInfinity};
  thresholds_[rule].greatestSpan = {needed > 0 ? worthAt(needed) : -kInfinity, worthAt(allowed)};
  return true;
}

void Rules::select(std::span<const double> worths, const States& states, Selection& selection) {
  States& choice = selection.choice = states;
  const int count = static_cast<int>(rules_.size());
  selection.value = kInfinity;
  for (int rule = 0; rule < count; ++rule) {
    if (isNested(rule) && !impose(rule, worths, choice)) return;
  }
  LowSum sum;
  for (size_t site = 0; site < choice.size(); ++site) {
    if (choice[site] == State::kFree) choice[site] = worths[site] < 0 ? State::kOpen : State::kClosed;
    if (choice[site] == State::kOpen) sum += worths[site];
  }
  selection.value = sum.value();

  // The thresholds are dual values, so a site's distance from its own bounds the cost of flipping it.
  const auto thresholdsOf = [&](int rule) { return rule == kNoRule ? Thresholds{} : thresholds_[rule]; };
  for (int rule = count - 1; rule >= 0; --rule) {
    const Thresholds outer = thresholdsOf(parents_[rule]);
    Thresholds& own = thresholds_[rule];
    own.least = std::clamp(outer.least, own.leastSpan.from, own.leastSpan.to);
    own.greatest = std::clamp(outer.greatest, own.greatestSpan.from, own.greatestSpan.to);
  }
  selection.flipped.resize(states.size());
  for (size_t site = 0; site < states.size(); ++site) {
    if (states[site] != State::kFree) continue;
    const Thresholds own = thresholdsOf(innermost_[site]);
    const double loss = choice[site] == State::kOpen ? own.greatest - worths[site] : worths[site] - own.least;
    selection.flipped[site] = selection.value + loss * (1 - 0x1p-50);
  }
}

}  // namespace flowplan::sites
