#include "core/model/validation.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "core/model/simd.h"
#include "core/model/tables.h"

namespace flowplan {
namespace {

// Has no branches, so that it serves for two values at once.
template <class Value>
auto isAllowed(Value value, const TableRules& rules) {
  const double least = rules.mayBeNegative ? -kLargestNumber : kSmallestQuantity;
  return ((value >= least) & (value <= kLargestNumber)) | (value == 0.0) | (value == rules.blank);
}

[[gnu::noinline]] bool areAllowed(const double* values, size_t pairs, TableRules rules) {
  auto allowed = isAllowed(simd::both(0), rules);
  for (size_t pair = 0; pair < pairs; ++pair) allowed &= isAllowed(simd::load(values + 2 * pair), rules);
  return allowed[0] != 0 && allowed[1] != 0;
}

const char* problemWith(double value, const TableRules& rules) {
  if (std::isnan(value)) return "is not a number";
  if (value < 0 && !rules.mayBeNegative) return "may not be negative";
  if (std::isinf(value)) return "may not be infinite";
  if (std::abs(value) > kLargestNumber) return "is too large; the most is 1e50";
  return "is too small; the least above 0 is 1e-50";
}

double cellsOver(unsigned axes, const Sizes& sizes) {
  double cells = 1;
  for (int axis = 0; axis < kAxisCount; ++axis) {
    if ((axes >> axis & 1U) != 0) cells *= sizes.along(static_cast<Axis>(axis));
  }
  return cells;
}

void validateSizes(const Sizes& sizes) {
  if (std::min({sizes.plants, sizes.markets, sizes.transports, sizes.products, sizes.resources}) < 1) {
    throw InputError("every set needs at least one member");
  }
  validateCellCount(cellsOver(rulesOf(TableId::kResourceUse).axes, sizes));
  validateCellCount(cellsOver(rulesOf(TableId::kDemand).axes, sizes));
  validateCellCount(cellsOver(maskOf({Axis::kPlant, Axis::kTransport}), sizes));
}

void validateTable(TableId id, const Table& table, const Sizes& sizes) {
  const TableRules& rules = rulesOf(id);
  unsigned given = 0;
  for (const Axis axis : table.by) {
    if ((rules.axes & ~given & maskOf({axis})) == 0) throw InputError("has a wrong or repeated axis", id);
    given |= maskOf({axis});
  }
  const double cells = cellsOver(given, sizes);
  const size_t count = table.values.size();
  if (table.cells ? count != table.cells->size() : static_cast<double>(count) != cells) {
    throw InputError("has the wrong number of values", id);
  }
  const auto isOutside = [=](std::int64_t cell) { return cell < 0 || static_cast<double>(cell) >= cells; };
  if (table.cells && std::any_of(table.cells->begin(), table.cells->end(), isOutside)) {
    throw InputError("lists a cell that it does not have", id);
  }
  constexpr size_t kValuesInBlock = 1024;
  size_t cell = 0;
  while (cell + kValuesInBlock <= count && areAllowed(&table.values[cell], kValuesInBlock / 2, rules))
    cell += kValuesInBlock;
  for (; cell < count; ++cell) validateValue(id, table.values[cell], cell);
}

void validateDepots(const Instance& instance) {
  const Sizes& sizes = instance.sizes;
  std::vector<bool> ships(sizes.plants);
  std::vector<bool> receives(sizes.markets);
  for (const auto [plant, market] : instance.depots) {
    if (plant < 0 || plant >= sizes.plants || market < 0 || market >= sizes.markets || ships[plant] ||
        receives[market]) {
      throw InputError("each depot needs a plant and a market of its own");
    }
    ships[plant] = receives[market] = true;
  }
  const std::optional<Table>& stock = instance[TableId::kStock];
  if (!stock) return;
  const CellReader reader(*stock, sizes);
  const bool isByPlant = hasAxis(*stock, Axis::kPlant);
  const bool areAllDepots = static_cast<int>(instance.depots.size()) == sizes.plants;
  for (size_t cell = 0; cell < stock->values.size() && !areAllDepots; ++cell) {
    if (stock->values[cell] > 0 && !(isByPlant && ships[reader.membersAt(cell).plant])) {
      throw InputError("must be 0 at a plant that is no depot", TableId::kStock, cell);
    }
  }
}

void validateCoordinates(const Coordinates& coordinates, const Sizes& sizes) {
  const auto isUsable = [](double number) { return std::abs(number) <= kLargestNumber; };
  const auto areUsable = [&](const std::vector<Coordinates::Point>& points, size_t count) {
    return points.size() == count && std::all_of(points.begin(), points.end(), [&](const auto& point) {
             return isUsable(point[0]) && isUsable(point[1]);
           });
  };
  if (!areUsable(coordinates.plants, sizes.plants) || !areUsable(coordinates.markets, sizes.markets) ||
      !(coordinates.scale > 0 && isUsable(coordinates.scale))) {
    throw InputError("every plant and market needs coordinates of at most 1e50, on a positive scale");
  }
}

}  // namespace

void validateValue(TableId table, double value, size_t cell) {
  const TableRules& rules = rulesOf(table);
  if (!isAllowed(value, rules)) throw InputError(problemWith(value, rules), table, cell);
}

void validateCellCount(double cells) {
  if (cells > kMostCells) throw InputError("there are more than 25,000,000 routes or cells in a table");
}

void validate(const Instance& instance) {
  validateSizes(instance.sizes);
  if (!instance[TableId::kDemand]) throw InputError("is required", TableId::kDemand);
  if (instance.coordinates) {
    if (instance[TableId::kDistance]) throw InputError("cannot go with coordinates", TableId::kDistance);
    validateCoordinates(*instance.coordinates, instance.sizes);
  } else if (!instance[TableId::kDistance]) {
    for (const TableId id : {TableId::kFreightRate, TableId::kMaxDistance}) {
      if (instance[id]) throw InputError("needs distances", id);
    }
    if (!instance[TableId::kDeliveryCost] && !instance[TableId::kRevenue]) {
      throw InputError("is required", TableId::kDeliveryCost);
    }
  }
  for (int index = 0; index < kTableCount; ++index) {
    const auto id = static_cast<TableId>(index);
    if (const auto& table = instance[id]) validateTable(id, *table, instance.sizes);
  }
  validateDepots(instance);
}

}  // namespace flowplan
