// The open transportation problem
//
//   minimise  Σ c y   over y ≥ 0,   with  Σ y ≤ supply  at each source  and  Σ y + unmet = demand  at each
//   sink
//
// by the primal network simplex with block search. Where sinks that must be served cannot all be, it finds
// the cheapest of the flows that leave them the least unmet. The two aims are compared one after the other,
// so there is no big M.
//
// With many sinks to a source, few sinks are ever in doubt. The search then keeps to those, and sweeps the
// others only when it finds nothing more.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/lp/transport_tree.h"
#include "core/model/monitor.h"

namespace flowplan::lp {

// A cell costs rows[sink][source] + atSource[source]. It is closed if either is infinite.
struct TransportCosts {
  std::span<const double* const> rows;  // by sink
  std::span<const double> atSource;
  std::span<const double> unmet;  // by sink; infinite where the sink must be served
};

enum class TransportStatus { kOptimal, kInfeasible, kStopped };

class TransportSimplex {
 public:
  // A supply may be infinite.
  TransportSimplex(std::span<const double> supplies, std::span<const double> demands);

  // Starts from the last solve's tree. Any cost may have changed, but a cell that was open must stay open.
  TransportStatus solve(const TransportCosts& costs, Monitor& monitor);

  // The positive flows, in no order. They meet the supplies and account for every demand, even after a stop.
  std::vector<Shipment> shipments() const { return tree_.shipments(); }

  // By source: what one more unit of supply would save. Of all optimal prices these are the least.
  std::vector<double> prices() const;

  // By source, when infeasible: 1 where one more unit of supply would leave one less unmet, else 0.
  std::vector<double> conflictWeights() const;

  // Over all solves.
  long pivots() const { return pivots_; }

 private:
  std::vector<double> guessPrices(Monitor& monitor) const;
  void startGreedily(std::vector<double> charges);
  std::optional<TransportArc> findEnteringArc();
  int searchBlock(size_t count);
  template <class IsWanted>
  bool widenSearch(IsWanted isWanted);
  double savingAt(int sink) const;
  TransportArc bestArcInto(int sink) const;
  int mostUnderpricedSource();
  double costOf(int source, int sink) const;
  void charge(int source);

  TransportTree tree_;
  TransportCosts costs_;
  int sources_;
  std::vector<int> sinks_;  // those with a demand
  size_t searched_ = 0;     // the search keeps to this many of the first sinks, until they are optimal
  size_t nextSink_ = 0;
  // By source: atSource + price + its rounding error. A source is infinite in the list that it is not in.
  std::vector<double> fedCharges_;
  std::vector<double> starvedCharges_;
  std::vector<int> underpriced_;  // holds every fed source whose price is negative
  long pivots_ = 0;
};

}  // namespace flowplan::lp
