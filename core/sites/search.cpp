#include "core/sites/search.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/sites/moves.h"

namespace flowplan::sites {
namespace {

constexpr double kWorkBetweenReports = 5e6;

constexpr Effort kFirstEffort{40, 5, 0.5, 0.01};
constexpr Effort kRootEffort{100, 5, 0.5, 0.01};
constexpr Effort kNodeEffort{30, 4, 0.7, 0.05};
constexpr Effort kDiveEffort{20, 4, 0.7, 0.05};
constexpr Effort kScreenEffort{30, 5, 0.5, 0.05};
// The root is climbed again while each round leaves less than this share of the gap.
constexpr double kRootProgress = 0.8;
constexpr int kMostRootRounds = 4;
constexpr double kHeuristicShare = 0.2;  // of the work
constexpr double kDiveShare = 0.05;      // likewise
constexpr double kGapWorthADive = 0.01;  // at the root
constexpr int kNodesBeforeDiving = 20;
constexpr double kShareOpenedAtOnce = 0.3;  // of the sites that a dive has yet to open
constexpr double kTraceOfShare = 0.1;       // a dive does not open a site that is chosen so seldom
constexpr int kMovesTried = 6;
// A screen aims above the best plan, or it could only creep up to it.
constexpr double kOvershoot = 0.001;
// A bound this near to the best value rounds up to it.
constexpr double kMostOfCostUnit = 0.999;

bool isChoice(const States& states) {
  return std::find(states.begin(), states.end(), State::kFree) == states.end();
}

}  // namespace

Search::Search(const Problem& problem, const Goal& goal, Monitor& monitor, Listener listener)
    : problem_(problem),
      goal_(goal),
      monitor_(monitor),
      listener_(std::move(listener)),
      twins_(problem),
      relaxation_(problem),
      ascent_(problem, relaxation_, monitor),
      screen_(problem, relaxation_, monitor),
      plans_(problem, relaxation_.rules(), goal.mostShortfall, monitor),
      records_(problem.siteCount()) {
  if (listener_) plans_.onBetter([this] { listener_(*this, true); });
}

// With revenues, another plan of the same cost may have smaller terms, and the gap must hold for that one
// too.
double Search::cutoff() const {
  if (!best()) return problem_.ceiling;
  const double size = std::min(std::abs(best()->value), best()->gross);
  return best()->value -
         std::max({goal_.gap * size, kLeastGap * best()->gross, kMostOfCostUnit * problem_.costUnit});
}

double Search::bound() const {
  double least = std::min(leftOut_, current_.bound);
  if (!waiting_.empty()) least = std::min(least, waiting_.front().bound);
  for (const Node& node : stack_) least = std::min(least, node.bound);
  least = std::max(least, proved_);
  if (problem_.costUnit > 0) least = std::ceil(least / problem_.costUnit) * problem_.costUnit;
  return least >= problem_.ceiling && !best() ? kInfinity : std::min(least, plans_.bestValue());
}

bool Search::shouldStop() {
  if (listener_ && work() >= reportAt_) {
    reportAt_ = work() + kWorkBetweenReports;
    listener_(*this, false);
  }
  return monitor_.shouldStop() || (best() && work() > goal_.mostWork);
}

// A better plan may have smaller terms, and so need a closer bound than regions were dropped for.
void Search::run() {
  for (double before = kInfinity; !shouldStop(); before = plans_.bestValue()) {
    searchAll();
    if (hasClosedGap() || plans_.bestValue() == before) return;
  }
}

void Search::searchAll() {
  proved_ = bound();
  leftOut_ = kInfinity;
  current_ = {{problem_.start, relaxation_.firstPrices()}};
  ++nodes_;
  if (start(current_)) explore(current_);
  while (!shouldStop()) {
    leftOut_ = std::min(leftOut_, std::exchange(current_.bound, kInfinity));
    if (stack_.empty()) {
      if (waiting_.empty() || waiting_.front().bound >= cutoff()) return;
      std::pop_heap(waiting_.begin(), waiting_.end());
    }
    std::vector<Node>& source = stack_.empty() ? waiting_ : stack_;
    current_ = std::move(source.back());
    source.pop_back();
    if (current_.bound >= cutoff()) continue;
    ++nodes_;
    explore(current_);
  }
}

// False if the region is done with.
bool Search::ascend(Region& region, const Effort& effort) {
  if (!propagate(region.states)) region.bound = kInfinity;
  if (region.bound >= cutoff()) return false;
  ascent_.ascend(region, cutoff(), plans_.bestValue(), effort);
  leftOut_ = std::min(leftOut_, ascent_.leftOut());
  if (!propagate(region.states)) region.bound = kInfinity;
  return region.bound < cutoff() && !shouldStop();
}

bool Search::start(Node& root) {
  if (isChoice(root.states)) return true;
  if (!ascend(root, kFirstEffort)) return false;
  findFirstPlan(root);
  if (!best() && !plans_.mayExist(root.states)) root.bound = kInfinity;
  for (int round = 0; round < kMostRootRounds; ++round) {
    const double before = plans_.bestValue() - root.bound;
    if (!ascend(root, kRootEffort)) return false;
    tryChoice(ascent_.choice(), root);
    if (round == 0 && best() && best()->value - root.bound > kGapWorthADive * best()->gross) dive(root);
    improveLocally(root);
    if (isChoice(root.states) || !(plans_.bestValue() - root.bound < kRootProgress * before)) break;
  }
  return true;
}

// The relaxation's choice, with ever more of the next best sites until it has a plan.
void Search::findFirstPlan(const Region& root) {
  States choice = ascent_.choice();
  std::vector<std::pair<double, int>> reserves;
  for (int site = 0; site < problem_.siteCount(); ++site) {
    if (root.states[site] == State::kFree && choice[site] == State::kClosed) {
      reserves.emplace_back(relaxation_.reducedWorthOf(site), site);
    }
  }
  std::sort(reserves.begin(), reserves.end());
  auto next = reserves.begin();
  for (int batch = 1; plans_.cost(choice) == kInfinity && next != reserves.end(); batch *= 2) {
    for (int added = 0; added < batch && next != reserves.end(); ++next) {
      choice[next->second] = State::kOpen;
      if (rules().haveRoomFor(choice)) {
        ++added;
      } else {
        choice[next->second] = State::kClosed;
      }
    }
  }
}

// A few steps with the sites held are far cheaper than a plan, and rule most choices out.
void Search::tryChoice(const States& choice, const Region& near) {
  if (plans_.isKnown(choice) || !rules().areKeptBy(choice)) return;
  const double before = work();
  Region held{choice, near.prices};
  if (best()) screen_.ascend(held, cutoff(), plans_.bestValue() + kOvershoot * best()->gross, kScreenEffort);
  if (held.bound >= cutoff()) {
    plans_.dismiss(choice, held.bound);
  } else {
    plans_.cost(choice);
  }
  heuristicWork_ += work() - before;
}

// Opens the sites that the relaxation is surest of, lets the prices settle to that, and so on to a choice.
void Search::dive(const Region& from) {
  Region region = from;
  const double before = work();
  while (!shouldStop() && propagate(region.states)) {
    screen_.ascend(region, cutoff(), plans_.bestValue(), kDiveEffort);
    if (region.bound >= cutoff()) break;
    std::vector<std::pair<double, int>> wanted;
    double total = 0;
    for (int site = 0; site < problem_.siteCount(); ++site) {
      if (region.states[site] != State::kFree || screen_.shareOf(site) <= kTraceOfShare) continue;
      wanted.emplace_back(-screen_.shareOf(site), site);
      total += screen_.shareOf(site);
    }
    if (wanted.empty()) {
      tryChoice(States(screen_.choice()), region);  // a copy, as trying it uses the screen again
      break;
    }
    std::sort(wanted.begin(), wanted.end());
    for (int rank = 0; rank < kShareOpenedAtOnce * total; ++rank)
      region.states[wanted[rank].second] = State::kOpen;
  }
  diveWork_ += work() - before;
}

void Search::improveLocally(const Region& region) {
  while (best() && best()->solution.status == Status::kOptimal && problem_.countsCosts() &&
         best()->value < polished_ && region.bound < cutoff()) {
    polished_ = best()->value;
    for (const States& choice : promisingMoves(problem_, relaxation_, *best(), region.states, kMovesTried)) {
      if (shouldStop()) return;
      tryChoice(choice, region);
      if (best()->value < polished_) break;
    }
  }
}

void Search::settleLeaf(Node& node) {
  if (!rules().areKeptBy(node.states)) node.bound = kInfinity;
  tryChoice(node.states, node);
  node.bound = std::max(node.bound, plans_.cost(node.states).value_or(-kInfinity));
}

void Search::explore(Node& node) {
  if (isChoice(node.states)) return settleLeaf(node);
  const State side = node.site >= 0 ? node.states[node.site] : State::kFree;
  const bool isLive = ascend(node, kNodeEffort);
  if (side != State::kFree && best()) {
    const double rise = (std::min(node.bound, plans_.bestValue()) - node.parentBound) / node.distance;
    for (Record* record : {&records_[node.site][static_cast<int>(side)], &overall_[static_cast<int>(side)]}) {
      record->sum += rise;
      ++record->count;
    }
  }
  if (!isLive) return;
  if (isChoice(node.states)) return settleLeaf(node);
  if (best() && nodes_ >= kNodesBeforeDiving && diveWork_ < kDiveShare * work()) dive(node);
  if (heuristicWork_ <= kHeuristicShare * work()) {
    tryChoice(ascent_.choice(), node);
    improveLocally(node);
  }
  if (!best() && side != State::kFree && !plans_.mayExist(node.states)) node.bound = kInfinity;
  if (node.bound < cutoff()) split(node);
}

int Search::branchingSite(const Node& node) const {
  int chosen = -1;
  double highest = -kInfinity;
  const double room = std::min(plans_.bestValue(), problem_.ceiling) - node.bound;
  for (int site = 0; site < problem_.siteCount(); ++site) {
    if (node.states[site] != State::kFree) continue;
    double score = 1;
    for (const State side : {State::kClosed, State::kOpen}) {
      const Record& own = records_[site][static_cast<int>(side)];
      const Record& overall = overall_[static_cast<int>(side)];
      const double usual = overall.sum > 0 ? overall.sum / overall.count : room;
      const double rate = (own.sum + usual) / (own.count + 1);
      const double distance = side == State::kOpen ? 1 - ascent_.shareOf(site) : ascent_.shareOf(site);
      score *= std::max(rate * distance / room, 1e-6);
    }
    if (!(score <= highest)) std::tie(highest, chosen) = std::pair(score, site);
  }
  return chosen;
}

void Search::split(Node& node) {
  const int site = branchingSite(node);
  const double share = ascent_.shareOf(site);
  const size_t bytes = sizeof(Node) + node.states.size() + sizeof(double) * node.prices.size();
  const bool dives = !best() || (waiting_.size() + 2) * bytes > goal_.mostBytes;
  const State likelier = share >= 0.5 ? State::kOpen : State::kClosed;
  for (const State side : {opposite(likelier), likelier}) {
    Node child = node;
    child.states[site] = side;
    child.bound = std::max(node.bound, ascent_.boundWith(site, side));
    child.number = ++numbered_;
    child.site = site;
    child.distance = std::max(side == State::kOpen ? 1 - share : share, 0.1);
    child.parentBound = node.bound;
    if (dives) {
      stack_.push_back(std::move(child));
    } else {
      waiting_.push_back(std::move(child));
      std::push_heap(waiting_.begin(), waiting_.end());
    }
  }
  node.bound = kInfinity;
}

}  // namespace flowplan::sites
