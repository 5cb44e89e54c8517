// An instance as it is given: the sizes of the five sets, and tables over any of their axes.
// Members have no names here; they are numbered from 0.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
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
  // Makes the table a list: the offset of each value, none twice. Every other cell is blank (tables.h).
  std::optional<std::vector<std::int64_t>> cells = {};
};

enum class TableId {
  kDemand,           // d
  kResourceLimit,    // b
  kResourceUse,      // γ
  kResourceCost,     // c⁽¹⁾
  kDeliveryCost,     // c⁽²⁾
  kProductivity,     // δ; 0 closes the route
  kFleet,            // a
  kDistance,         // times the freight rate, it adds to c⁽²⁾
  kFreightRate,      // for a unit of product and of distance
  kProductionCost,   // adds to c
  kBuildCost,        // adds to c⁽¹⁾: the paper's location model
  kShortageCost,     // for a unit of demand left unmet
  kStock,            // on hand at a depot
  kRouteLimit,       // by lane: a plant and a market, split further only along the table's own axes
  kRouteMinimum,     // likewise
  kResourceMinimum,  // the least use
  kRevenue,          // taken off c
  kMaxDistance,      // a longer route is closed
  kFixedCost,        // finite at a candidate site
};
inline constexpr int kTableCount = 19;

// A place that goods pass through. It ships as this plant and receives as this market.
struct Depot {
  int plant;
  int market;
};

// Bounds how many of these candidates are open.
struct SiteRule {
  std::vector<int> plants;
  int atLeast = 0;
  int atMost = std::numeric_limits<int>::max();
};

// Stands in for a table of distances.
struct Coordinates {
  using Point = std::array<double, 2>;

  bool areOnSphere = false;  // latitude and longitude in degrees, or else x and y
  double scale = 1;          // multiplies the straight line, or the great circle in kilometres
  std::vector<Point> plants;
  std::vector<Point> markets;
};

// One member of each set, or kNoMember.
inline constexpr int kNoMember = -1;
struct Members {
  int plant = kNoMember;
  int market = kNoMember;
  int transport = kNoMember;
  int product = kNoMember;
  int resource = kNoMember;
};

struct Instance {
  Sizes sizes;
  std::array<std::optional<Table>, kTableCount> tables;
  std::vector<Depot> depots = {};
  std::vector<SiteRule> siteRules = {};
  std::optional<Coordinates> coordinates = {};

  std::optional<Table>& operator[](TableId id) { return tables[static_cast<size_t>(id)]; }
  const std::optional<Table>& operator[](TableId id) const { return tables[static_cast<size_t>(id)]; }
};

// what() says what is wrong. The table and the cell say where, when the fault has a place.
struct InputError : std::invalid_argument {
  explicit InputError(const std::string& problem, std::optional<TableId> inTable = {},
                      std::optional<size_t> atCell = {})
      : std::invalid_argument(problem), table(inTable), cell(atCell) {}

  std::optional<TableId> table;
  std::optional<size_t> cell;    // among the table's values
  std::optional<Members> route;  // in place of a cell, for a fault of several tables together
};

}  // namespace flowplan
