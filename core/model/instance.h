// An instance as it is given: the sizes of the five sets, and tables over any of their axes.
// Members have no names here; they are numbered from 0.
#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace flowplan {

// Stands for no limit, a closed route, or a demand that must be met.
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

enum class Axis { kPlant, kMarket, kTransport, kProduct, kResource };
inline constexpr int kAxisCount = 5;

struct Sizes {
  int plants = 1;
  int markets = 1;
  int transports = 1;
  int products = 1;
  int resources = 1;

  int along(Axis axis) const {
    return std::array{plants, markets, transports, products, resources}[static_cast<size_t>(axis)];
  }
};

// Row-major over `by`. The value is the same along the table's other axes.
struct Table {
  std::vector<Axis> by;
  std::vector<double> values;
};

enum class TableId {
  kDemand,          // d
  kResourceLimit,   // b
  kResourceUse,     // γ
  kResourceCost,    // c⁽¹⁾
  kDeliveryCost,    // c⁽²⁾
  kProductivity,    // δ; 0 closes the route
  kFleet,           // a
  kDistance,        // times the freight rate, it adds to c⁽²⁾
  kFreightRate,     // for a unit of product and of distance
  kProductionCost,  // adds to c
  kBuildCost,       // adds to c⁽¹⁾: the paper's location model
  kShortageCost,    // for a unit of demand left unmet
};
inline constexpr int kTableCount = 12;

struct Instance {
  Sizes sizes;
  std::array<std::optional<Table>, kTableCount> tables;

  std::optional<Table>& operator[](TableId id) { return tables[static_cast<size_t>(id)]; }
  const std::optional<Table>& operator[](TableId id) const { return tables[static_cast<size_t>(id)]; }
};

// what() says what is wrong. The table and the cell say where, when the fault has a place.
struct InputError : std::invalid_argument {
  explicit InputError(const std::string& problem, std::optional<TableId> inTable = {},
                      std::optional<size_t> atCell = {})
      : std::invalid_argument(problem), table(inTable), cell(atCell) {}

  std::optional<TableId> table;
  std::optional<size_t> cell;
};

}  // namespace flowplan
