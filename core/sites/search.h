// Branch and bound over the sites.
//
// A region's bound is raised (ascent.h), its relaxation's choice is costed if it may be the best yet
// (plans.h), and it is split on a site that the relaxation cannot decide. The region of least bound comes
// next. When the waiting regions fill their memory, each is finished depth first instead, which needs one
// region for each site at most.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "core/model/monitor.h"
#include "core/sites/ascent.h"
#include "core/sites/plans.h"
#include "core/sites/relaxation.h"
#include "core/sites/twins.h"

namespace flowplan::sites {

// A gap below this is rounding.
constexpr double kLeastGap = 1e-12;

struct Goal {
  double gap = 0;
  double mostShortfall = 0;
  double mostWork = kInfinity;  // in the steps of Relaxation::work(), once there is a plan
  size_t mostBytes = 0;         // of waiting regions
};

class Search {
 public:
  // The listener is told from time to time, and with `true` whenever the best plan has changed.
  using Listener = std::function<void(const Search&, bool isBetter)>;

  Search(const Problem& problem, const Goal& goal, Monitor& monitor, Listener listener = {});

  void suggest(const States& choice) { plans_.cost(choice); }
  void run();

  const Rules& rules() const { return relaxation_.rules(); }
  const std::optional<Incumbent>& best() const { return plans_.best(); }
  // No choice has a lower value. It is infinite once the search has shown that none has a plan.
  double bound() const;
  bool hasClosedGap() const { return bound() >= cutoff(); }
  int nodes() const { return nodes_; }

 private:
  struct Node : Region {
    int number = 0;
    // How it was split from its parent.
    int site = -1;
    double distance = 0;
    double parentBound = 0;

    bool operator<(const Node& other) const {
      return bound != other.bound ? bound > other.bound : number < other.number;
    }
  };
  // The rise in the bound that deciding a site has brought, for each unit by which its share moved.
  struct Record {
    double sum = 0;
    double count = 0;
  };

  double cutoff() const;
  double work() const { return relaxation_.work() + plans_.work(); }
  bool shouldStop();
  void searchAll();
  bool propagate(States& states) const { return twins_.propagate(states) && rules().propagate(states); }
  bool ascend(Region& region, const Effort& effort);
  bool start(Node& root);
  void findFirstPlan(const Region& root);
  void tryChoice(const States& choice, const Region& near);
  void dive(const Region& from);
  void improveLocally(const Region& region);
  void explore(Node& node);
  void settleLeaf(Node& node);
  int branchingSite(const Node& node) const;
  void split(Node& node);

  const Problem& problem_;
  Goal goal_;
  Monitor& monitor_;
  Listener listener_;
  Twins twins_;
  Relaxation relaxation_;
  Ascent ascent_;
  Ascent screen_;
  Plans plans_;

  Node current_;
  std::vector<Node> waiting_;  // a heap
  std::vector<Node> stack_;
  double leftOut_ = kInfinity;  // the least bound of the regions that are done with
  double proved_ = -kInfinity;
  std::vector<std::array<Record, 2>> records_;  // by site, closed and open
  std::array<Record, 2> overall_;
  int nodes_ = 0;
  int numbered_ = 0;
  double reportAt_ = 0;
  double heuristicWork_ = 0;
  double diveWork_ = 0;
  double polished_ = kInfinity;  // the value of the last plan that local search could not improve
};

}  // namespace flowplan::sites
