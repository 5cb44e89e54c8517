#include "core/model/pairs.h"

#include <numeric>
#include <utility>

#include "core/model/tables.h"
#include "core/model/validation.h"

namespace flowplan {
namespace {

// A listed pair takes several times as long to price as one in a full row.
constexpr double kLargestListedShare = 0.2;

using Pair = std::pair<int, int>;  // a market and a plant

// A counting sort, which keeps the order of ties.
std::vector<Pair> sortedBy(const std::vector<Pair>& pairs, int Pair::*member, int members) {
  std::vector<int> next(members + 1);
  for (const Pair& pair : pairs) ++next[pair.*member + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Pair> sorted(pairs.size());
  for (const Pair& pair : pairs) sorted[next[pair.*member]++] = pair;
  return sorted;
}

bool isByPair(const Table& table) { return hasAxis(table, Axis::kPlant) && hasAxis(table, Axis::kMarket); }

// A full table is judged by a few of its cells, scattered by the golden ratio.
bool isMostlyBlank(const Table& table, double blank, double pairs) {
  const auto count = static_cast<double>(table.values.size());
  if (table.cells) return count <= kLargestListedShare * pairs || pairs > kMostCells;
  constexpr std::uint32_t kLooks = 64;
  double filled = 0;
  for (std::uint32_t look = 1; look <= kLooks; ++look) {
    if (table.values[static_cast<size_t>(0x1p-32 * (look * 0x9E3779B9U) * count)] != blank) ++filled;
  }
  return count * std::max(filled, 1.0) / kLooks <= kLargestListedShare * pairs;
}

// Each pair with a cell that is not blank.
void addFilled(const Instance& instance, TableId id, std::vector<Pair>& pairs) {
  const Table& table = *instance[id];
  const CellReader reader(table, instance.sizes);
  const double blank = rulesOf(id).blank;
  for (size_t at = 0; at < table.values.size(); ++at) {
    if (table.values[at] == blank) continue;
    const Members members = reader.membersAt(at);
    pairs.emplace_back(members.market, members.plant);
  }
}

// Nothing if every pair is to be stored. A lane's minimum needs its pair even where no route is open.
std::optional<std::vector<Pair>> fewPairsOf(const Instance& instance) {
  const std::optional<Table>& minimum = instance[TableId::kRouteMinimum];
  const bool hasMinimum = minimum && std::any_of(minimum->values.begin(), minimum->values.end(),
                                                 [](double value) { return value > 0; });
  if (hasMinimum && !isByPair(*minimum)) return std::nullopt;
  const double all = static_cast<double>(instance.sizes.plants) * instance.sizes.markets;
  for (const TableId id :
       {TableId::kDeliveryCost, TableId::kDistance, TableId::kFreightRate, TableId::kProductivity}) {
    const std::optional<Table>& table = instance[id];
    if (!table || !isByPair(*table) || !isMostlyBlank(*table, rulesOf(id).blank, all)) continue;
    std::vector<Pair> pairs;
    if (table->cells) pairs.reserve(table->values.size());
    addFilled(instance, id, pairs);
    if (hasMinimum) addFilled(instance, TableId::kRouteMinimum, pairs);
    return pairs;
  }
  return std::nullopt;
}

}  // namespace

Pairs::Pairs(const Instance& instance) : plants_(instance.sizes.plants), markets_(instance.sizes.markets) {
  const double routesInPair = static_cast<double>(instance.sizes.transports) * instance.sizes.products;
  auto pairs = fewPairsOf(instance);
  if (!pairs) {
    validateCellCount(routesInPair * plants_ * markets_);
    return;
  }
  *pairs = sortedBy(sortedBy(*pairs, &Pair::second, plants_), &Pair::first, markets_);
  pairs->erase(std::unique(pairs->begin(), pairs->end()), pairs->end());
  starts_.resize(markets_ + 1);
  listed_.reserve(pairs->size());
  for (const auto& [market, plant] : *pairs) {
    ++starts_[market + 1];
    listed_.push_back(plant);
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  validateCellCount(routesInPair * count());
}

int Pairs::add(int plant, int market) {
  const int pair = first(market) + rankFrom(plant, market);
  listed_.insert(listed_.begin() + pair, plant);
  for (int later = market + 1; later <= markets_; ++later) ++starts_[later];
  return pair;
}

}  // namespace flowplan
