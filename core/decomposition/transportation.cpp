#include "core/decomposition/transportation.h"

#include <algorithm>
#include <utility>

namespace flowplan::decomposition {
namespace {

TransportationTable blankTable(const Model& model, std::span<const double> loads) {
  const size_t cells = loads.size() * model.demandCount();
  TransportationTable table;
  table.values.resize(cells);
  table.plants.resize(cells);
  for (int transport = 0; transport < model.sizes().transports; ++transport) {
    table.capacities.push_back(model.limits()[model.fleetLimitOf(transport)] / loads[transport]);  // (13)
  }
  return table;
}

}  // namespace

Transportation::Transportation(const Model& model, std::vector<double> loads, Monitor& monitor,
                               Recorder& recorder)
    : model_(model),
      monitor_(monitor),
      recorder_(recorder),
      pricer_(model),
      tally_(model),
      loads_(std::move(loads)),
      table_(blankTable(model, loads_)),
      rows_(model.demandCount()),
      unmet_(model.demandCount()),
      simplex_(table_.capacities, model.demands()) {
  for (size_t demand = 0; demand < rows_.size(); ++demand)
    rows_[demand] = &table_.values[demand * loads_.size()];
}

Answer Transportation::solve(const RoundPrices& prices) {
  pricer_.setPrices(std::span(prices.byRow).first(model_.limitCount()), prices.costs);
  for (int demand = 0; demand < model_.demandCount(); ++demand) {
    if (model_.demands()[demand] == 0) continue;
    findCheapestPlants(demand, prices.costs);
    unmet_[demand] = shortageValue(prices, model_.shortageCosts()[demand],
                                   tally_.shortfallWeight(model_.productOf(demand)));
  }

  const long pivotsBefore = simplex_.pivots();
  const lp::TransportStatus status =
      simplex_.solve({rows_, std::vector<double>(loads_.size()), unmet_}, monitor_);
  if (status == lp::TransportStatus::kStopped) return {};
  const bool isSolved = status == lp::TransportStatus::kOptimal;
  table_.shipments = simplex_.shipments();
  table_.capacityPrices = isSolved ? simplex_.prices() : std::vector<double>(loads_.size());
  recorder_.recordTable(table_, simplex_.pivots() - pivotsBefore);
  if (!isSolved) return {.outcome = Outcome::kInfeasible};

  Answer answer{Outcome::kSolved, columnOf(model_, planOf(table_.shipments)), 0, prices.byRow};
  answer.value = valueOf(answer.column, prices);
  for (int transport = 0; transport < model_.sizes().transports; ++transport) {
    answer.prices[model_.fleetLimitOf(transport)] = table_.capacityPrices[transport] / loads_[transport];
  }
  return answer;
}

// q and i₁ for each transport. The last round's plant is tried first, since it seldom changes.
void Transportation::findCheapestPlants(Demand demand, Costs costs) {
  pricer_.evaluate(demand);
  const double* values = pricer_.values().data();
  const Pairs& pairs = model_.routes().pairs();
  const int market = model_.marketOf(demand);
  const int ranks = pairs.countAt(market);
  const int transports = model_.sizes().transports;
  size_t cell = static_cast<size_t>(demand) * transports;
  if (ranks == 0) std::fill_n(&table_.values[cell], transports, kInfinity);
  for (int transport = 0; transport < transports && ranks > 0; ++transport, ++cell, ++values) {
    int best = std::max(0, pairs.rankOf(table_.plants[cell], market));
    double least = values[best * transports];
    for (int rank = 0; rank < ranks; ++rank) {
      if (values[rank * transports] < least) [[unlikely]] {
        least = values[rank * transports];
        best = rank;
      }
    }
    const auto costAt = [&](int rank) {
      return model_.cost(demand, model_.routeOf(pairs.plantAt(market, rank), transport));
    };
    for (int rank = 0; costs == Costs::kIgnored && rank < ranks; ++rank) {
      if (values[rank * transports] == least && costAt(rank) < costAt(best)) best = rank;
    }
    table_.values[cell] = least;
    table_.plants[cell] = pairs.plantAt(market, best);
  }
}

// (15)
Plan Transportation::planOf(const std::vector<lp::Shipment>& shipments) const {
  Plan plan;
  plan.reserve(shipments.size());
  for (const auto [transport, demand, quantity] : shipments) {
    const Route route = transport == lp::kUnmet
                            ? kShortage
                            : model_.routeOf(table_.plants[demand * loads_.size() + transport], transport);
    plan.push_back({demand, route, quantity});
  }
  return plan;
}

}  // namespace flowplan::decomposition
