// The Lagrangian bound. With the rows priced, an open site is *worth* its fixed cost, less the rent on its
// own limits, plus the value of its own problem (offers.h). The bound is the rent on the other rows, plus the
// least total worth of sites that keep the rules (rules.h) or cover the demand (cover.h).
//
// Every term is rounded down as it is made, so the bound holds in exact arithmetic at any prices.
#pragma once

#include <span>
#include <vector>

#include "core/model/solution.h"
#include "core/sites/cover.h"
#include "core/sites/inflows.h"
#include "core/sites/offers.h"
#include "core/sites/problem.h"
#include "core/sites/rows.h"
#include "core/sites/rules.h"

namespace flowplan::sites {

class Relaxation {
 public:
  explicit Relaxation(const Problem& problem);
  Relaxation(const Relaxation&) = delete;
  Relaxation& operator=(const Relaxation&) = delete;

  const Rules& rules() const { return rules_; }
  const Cover& cover() const { return cover_; }
  const Rows& rows() const { return rows_; }

  std::vector<double> firstPrices() const;
  // Those that prove a plan optimal for its own sites.
  std::vector<double> pricesOf(const Solution& solution) const;

  // Bounds every choice that agrees with the states. It is infinite if none has a plan.
  double evaluate(std::span<const double> prices, const States& states);

  // The rest are of the last finite bound.
  const States& choice() const { return selection_.choice; }
  // The bound, were this free site not as chosen.
  double boundIfFlipped(int site) const {
    return rent_ + selection_.flipped[site] - 0x1p-51 * std::abs(rent_);
  }
  // What opening the site would add to the bound; negative if it would rather be open.
  double reducedWorthOf(int site) const { return worths_[site] - cover_.price() * cover_.capacityOf(site); }
  double resourcePriceOf(int site) const { return offers_.resourcePriceOf(site); }
  // By row: how far the choice and its flows break it. That is a subgradient of the bound.
  void findViolations(std::span<double> violations);

  // A count of steps, which stands in for time so that the search does not depend on the clock.
  double work() const { return work_ + offers_.work(); }

 private:
  std::vector<double> floors();
  void select(const States& states);

  const Problem& problem_;
  Rules rules_;
  Cover cover_;
  Rows rows_;
  Inflows inflows_;
  Offers offers_;

  double rent_ = 0;
  std::vector<LowSum> standing_;  // by site: its worth without its own problem
  std::vector<double> worths_;
  std::vector<double> sent_;
  Selection selection_;
  Selection rival_;
  double work_ = 0;
};

}  // namespace flowplan::sites
