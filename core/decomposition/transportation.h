// Criterion problem I under simplification 2: the open transportation problem (12)–(15), whose sources are
// the transports and whose sinks are the demands. Each round starts from the last round's tree.
#pragma once

#include <vector>

#include "core/decomposition/criterion.h"
#include "core/decomposition/recorder.h"
#include "core/lp/transport_simplex.h"
#include "core/model/monitor.h"

namespace flowplan::decomposition {

class Transportation final : public Criterion {
 public:
  // `loads` is 1/δ by transport.
  Transportation(const Model& model, std::vector<double> loads, Monitor& monitor, Recorder& recorder);

  Answer solve(const RoundPrices& prices) override;

 private:
  void findCheapestPlants(Demand demand, Costs costs);
  Plan planOf(const std::vector<lp::Shipment>& shipments) const;

  const Model& model_;
  Monitor& monitor_;
  Recorder& recorder_;
  Pricer pricer_;
  Tally tally_;
  std::vector<double> loads_;
  TransportationTable table_;
  std::vector<const double*> rows_;  // by demand, into the table's values
  std::vector<double> unmet_;
  lp::TransportSimplex simplex_;
};

}  // namespace flowplan::decomposition
