#include "core/model/validation.h"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <string>

namespace flowplan {
namespace {

constexpr unsigned maskOf(std::initializer_list<Axis> axes) {
  unsigned mask = 0;
  for (const Axis axis : axes) mask |= 1U << static_cast<unsigned>(axis);
  return mask;
}

struct Rules {
  unsigned axes;
  bool mayBeNegative;
  bool mayBeInfinite;
};

constexpr unsigned kRoute = maskOf({Axis::kPlant, Axis::kMarket, Axis::kTransport, Axis::kProduct});
constexpr unsigned kDemand = maskOf({Axis::kMarket, Axis::kProduct});
constexpr unsigned kResource = maskOf({Axis::kPlant, Axis::kResource});
constexpr unsigned kMaking = maskOf({Axis::kPlant, Axis::kProduct});

constexpr Rules rulesOf(TableId table) {
  switch (table) {
    case TableId::kDemand:
      return {.axes = kDemand, .mayBeNegative = false, .mayBeInfinite = false};
    case TableId::kResourceLimit:
      return {.axes = kResource, .mayBeNegative = false, .mayBeInfinite = true};
    case TableId::kResourceUse:
      return {.axes = kMaking | kResource, .mayBeNegative = false, .mayBeInfinite = false};
    case TableId::kResourceCost:
    case TableId::kBuildCost:
      return {.axes = kResource, .mayBeNegative = true, .mayBeInfinite = false};
    case TableId::kDeliveryCost:
    case TableId::kFreightRate:
      return {.axes = kRoute, .mayBeNegative = true, .mayBeInfinite = true};
    case TableId::kProductivity:
      return {.axes = kRoute, .mayBeNegative = false, .mayBeInfinite = false};
    case TableId::kFleet:
      return {.axes = maskOf({Axis::kTransport}), .mayBeNegative = false, .mayBeInfinite = true};
    case TableId::kDistance:
      return {.axes = kRoute, .mayBeNegative = false, .mayBeInfinite = true};
    case TableId::kProductionCost:
      return {.axes = kMaking, .mayBeNegative = true, .mayBeInfinite = true};
    case TableId::kShortageCost:
      return {.axes = kDemand, .mayBeNegative = true, .mayBeInfinite = true};
  }
  return {};
}

// Has no branches, so that a loop over millions of cells vectorises.
bool isAllowed(double value, const Rules& rules) {
  const double least = rules.mayBeNegative ? -kLargestNumber : kSmallestQuantity;
  const double alsoAllowed = rules.mayBeInfinite ? kInfinity : 0.0;
  const int inRange = static_cast<int>(value >= least) & static_cast<int>(value <= kLargestNumber);
  return (inRange | static_cast<int>(value == 0) | static_cast<int>(value == alsoAllowed)) != 0;
}

const char* problemWith(double value, const Rules& rules) {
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
  if (std::max(cellsOver(kRoute, sizes), cellsOver(kMaking | kResource, sizes)) > kMostCells) {
    throw InputError("there are more than 25,000,000 routes or cells in a table");
  }
}

void validateTable(TableId id, const Table& table, const Sizes& sizes) {
  const Rules rules = rulesOf(id);
  unsigned given = 0;
  for (const Axis axis : table.by) {
    if ((rules.axes & ~given & maskOf({axis})) == 0) throw InputError("has a wrong or repeated axis", id);
    given |= maskOf({axis});
  }
  if (static_cast<double>(table.values.size()) != cellsOver(given, sizes)) {
    throw InputError("has the wrong number of values", id);
  }
  size_t allowed = 0;
  for (const double value : table.values) allowed += static_cast<size_t>(isAllowed(value, rules));
  if (allowed == table.values.size()) return;
  for (size_t cell = 0; cell < table.values.size(); ++cell) validateValue(id, table.values[cell], cell);
}

size_t finiteCells(const Instance& instance, TableId id) {
  const std::optional<Table>& table = instance[id];
  if (!table) return 0;
  const size_t repeats =
      static_cast<size_t>(cellsOver(rulesOf(id).axes, instance.sizes)) / table->values.size();
  const auto isFinite = [](double value) { return value < kInfinity; };
  return repeats * static_cast<size_t>(std::count_if(table->values.begin(), table->values.end(), isFinite));
}

}  // namespace

void validateValue(TableId table, double value, size_t cell) {
  const Rules rules = rulesOf(table);
  if (!isAllowed(value, rules)) throw InputError(problemWith(value, rules), table, cell);
}

void validateFiniteLimitCount(size_t count) {
  if (count <= kMostFiniteLimits) return;
  throw InputError("there are " + std::to_string(count) +
                   " finite resource and fleet limits; the most is 5,000");
}

void validate(const Instance& instance) {
  validateSizes(instance.sizes);
  if (!instance[TableId::kDemand]) throw InputError("is required", TableId::kDemand);
  if (!instance[TableId::kDistance]) {
    if (instance[TableId::kFreightRate]) throw InputError("needs distances", TableId::kFreightRate);
    if (!instance[TableId::kDeliveryCost]) throw InputError("is required", TableId::kDeliveryCost);
  }
  for (int index = 0; index < kTableCount; ++index) {
    const auto id = static_cast<TableId>(index);
    if (const auto& table = instance[id]) validateTable(id, *table, instance.sizes);
  }
  validateFiniteLimitCount(finiteCells(instance, TableId::kResourceLimit) +
                           finiteCells(instance, TableId::kFleet));
}

}  // namespace flowplan
