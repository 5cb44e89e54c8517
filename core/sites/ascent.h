// Raises the bound by moving the prices along an average of the recent subgradients, with Polyak's step.
// The same average of the choices tells how far each site is open (Barahona and Anbil, 2000).
#pragma once

#include <vector>

#include "core/model/monitor.h"
#include "core/sites/relaxation.h"

namespace flowplan::sites {

// The choices that agree with some states, and what is known of them.
struct Region {
  States states;
  std::vector<double> prices;  // by row: the best found
  double bound = -kInfinity;
};

struct Effort {
  int steps;     // at most
  int patience;  // steps with no gain, after which they are shortened
  double pace;   // of the first, as a share of Polyak's
  double lastPace;
};

class Ascent {
 public:
  Ascent(const Problem& problem, Relaxation& relaxation, Monitor& monitor);

  // Choices that cannot cost less than `cutoff` are of no interest, and sites are decided to leave them out.
  // `target` is the best plan's cost, or infinite.
  void ascend(Region& region, double cutoff, double target, const Effort& effort);

  // These are of the last ascent. The least bound of what it left out,
  double leftOut() const { return leftOut_; }
  // the relaxation's choice at the best prices,
  const States& choice() const { return choice_; }
  // and by site, the share of the recent choices that had it open, and the best bounds with it closed and
  // open.
  double shareOf(int site) const { return shares_[site]; }
  double boundWith(int site, State state) const {
    return (state == State::kOpen ? ifOpen_ : ifClosed_)[site];
  }

 private:
  void decideSites(States& states, double cutoff);
  double turn(double weight);

  const Problem& problem_;
  Relaxation& relaxation_;
  Monitor& monitor_;
  std::vector<double> prices_;
  std::vector<double> violations_;
  std::vector<double> direction_;
  std::vector<double> move_;
  std::vector<double> shares_;
  std::vector<double> ifClosed_;
  std::vector<double> ifOpen_;
  States choice_;
  double leftOut_ = kInfinity;
};

}  // namespace flowplan::sites
