// Criterion problem II, (22) and (23): each demand goes whole by a route of least value.
//
// Within an outer round only the fleet prices move, and few demands change route. So one pass of the pricing
// kernel settles every demand whose route stays best throughout a box of fleet prices, and lists the rivals
// of the others. Inside the box the list gives the exact answer; outside it there is a new pass.
#pragma once

#include <memory>
#include <vector>

#include "core/decomposition/criterion.h"
#include "core/pricing/pricer.h"

namespace flowplan::decomposition {

class ClosedForm final : public Criterion {
 public:
  explicit ClosedForm(const Model& model);

  Answer solve(const RoundPrices& prices) override;

 private:
  struct Rival {
    double value;  // at the box's lowest prices
    Tally::Unit unit;
    Route route;
  };

  struct Contest {
    int demand;
    int end;  // of its rivals
  };

  bool hasSameOuterPrices(const RoundPrices& prices) const;
  bool isInBox(const RoundPrices& prices) const;
  void placeBox(const RoundPrices& prices);
  bool screen();
  void listRivals(int demand);
  Column choose(const RoundPrices& prices);

  const Model& model_;
  Pricer pricer_;

  RoundPrices lowest_;
  // By transport, with a 0 for the shortage after them.
  std::vector<double> widths_;
  std::vector<double> rises_;  // above the lowest prices
  std::vector<double> centre_;
  std::vector<double> reach_;  // how far from the centre the prices have gone

  Tally settled_;
  Tally tally_;
  std::shared_ptr<Plan> settledFlows_;
  std::vector<Rival> rivals_;
  std::vector<Contest> contests_;
  bool hasAnswer_ = false;  // every demand has somewhere to go
};

}  // namespace flowplan::decomposition
