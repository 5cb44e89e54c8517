#include "core/model/tables.h"

#include <utility>

#include "core/model/validation.h"

namespace flowplan {
namespace {

constexpr unsigned kByRoute = maskOf({Axis::kPlant, Axis::kMarket, Axis::kTransport, Axis::kProduct});
constexpr unsigned kByDemand = maskOf({Axis::kMarket, Axis::kProduct});
constexpr unsigned kByResource = maskOf({Axis::kPlant, Axis::kResource});
constexpr unsigned kByMaking = maskOf({Axis::kPlant, Axis::kProduct});
constexpr bool kSigned = true;

constexpr std::array<TableRules, kTableCount> kRules{{
    {kByDemand, 0, 0},                                   // kDemand
    {kByResource, kInfinity, kInfinity},                 // kResourceLimit
    {kByMaking | kByResource, 1, 0},                     // kResourceUse
    {kByResource, 0, 0, kSigned},                        // kResourceCost
    {kByRoute, 0, kInfinity, kSigned},                   // kDeliveryCost
    {kByRoute, 1, 0},                                    // kProductivity
    {maskOf({Axis::kTransport}), kInfinity, kInfinity},  // kFleet
    {kByRoute, 0, kInfinity},                            // kDistance
    {kByRoute, 1, kInfinity, kSigned},                   // kFreightRate
    {kByMaking, 0, kInfinity, kSigned},                  // kProductionCost
    {kByResource, 0, 0, kSigned},                        // kBuildCost
    {kByDemand, kInfinity, kInfinity, kSigned},          // kShortageCost
    {kByMaking, 0, 0},                                   // kStock
    {kByRoute, kInfinity, kInfinity},                    // kRouteLimit
    {kByRoute, 0, 0},                                    // kRouteMinimum
    {kByResource, 0, 0},                                 // kResourceMinimum
    {kByRoute, 0, 0, kSigned},                           // kRevenue
    {kByRoute, kInfinity, kInfinity},                    // kMaxDistance
    {maskOf({Axis::kPlant}), kInfinity, kInfinity},      // kFixedCost
}};

constexpr std::array kMemberAlong{&Members::plant, &Members::market, &Members::transport, &Members::product,
                                  &Members::resource};

}  // namespace

const TableRules& rulesOf(TableId table) { return kRules[static_cast<size_t>(table)]; }

std::int64_t strideOf(const Table& table, Axis axis, const Sizes& sizes) {
  std::int64_t stride = 1;
  for (auto inner = table.by.rbegin(); inner != table.by.rend(); ++inner) {
    if (*inner == axis) return stride;
    stride *= sizes.along(*inner);
  }
  return 0;
}

CellReader::CellReader(const Table& table, const Sizes& sizes) : table_(table) {
  for (auto axis = table.by.rbegin(); axis != table.by.rend(); ++axis) {
    if (sizes.along(*axis) > 1)
      axes_.emplace_back(kMemberAlong[static_cast<size_t>(*axis)], sizes.along(*axis));
  }
}

Members CellReader::membersAt(size_t position) const {
  Members members{0, 0, 0, 0, 0};
  auto rest = table_.cells ? (*table_.cells)[position] : static_cast<std::int64_t>(position);
  for (const auto& [member, size] : axes_) {
    const std::int64_t outer = &size == &axes_.back().second ? 0 : rest / size;
    members.*member = static_cast<int>(std::exchange(rest, outer) - outer * size);
  }
  return members;
}

void fillIn(Table& table, TableId id, const Sizes& sizes) {
  if (!table.cells) return;
  double cells = 1;
  for (const Axis axis : table.by) cells *= sizes.along(axis);
  validateCellCount(cells);
  std::vector<double> values(static_cast<size_t>(cells), rulesOf(id).blank);
  for (size_t at = 0; at < table.values.size(); ++at) values[(*table.cells)[at]] = table.values[at];
  table.values = std::move(values);
  table.cells.reset();
}

std::vector<double> expand(Instance& instance, TableId id, std::initializer_list<Axis> axes) {
  std::optional<Table>& table = instance[id];
  std::array<size_t, 3> counts{1, 1, 1};
  std::array<size_t, 3> strides{};
  size_t depth = counts.size() - axes.size();
  for (const Axis axis : axes) {
    counts[depth] = instance.sizes.along(axis);
    strides[depth++] = table ? strideOf(*table, axis, instance.sizes) : 0;
  }
  std::vector<double> values(counts[0] * counts[1] * counts[2], rulesOf(id).absent);
  if (!table) return values;
  fillIn(*table, id, instance.sizes);
  double* next = values.data();
  for (size_t outer = 0; outer < counts[0]; ++outer) {
    for (size_t middle = 0; middle < counts[1]; ++middle) {
      const double* source = &table->values[outer * strides[0] + middle * strides[1]];
      for (size_t inner = 0; inner < counts[2]; ++inner) *next++ = source[inner * strides[2]];
    }
  }
  return values;
}

}  // namespace flowplan
