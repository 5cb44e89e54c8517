// One descriptor for each table, and reading a table whichever way it is given.
#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <vector>

#include "core/model/instance.h"

namespace flowplan {

constexpr unsigned maskOf(std::initializer_list<Axis> axes) {
  unsigned mask = 0;
  for (const Axis axis : axes) mask |= 1U << static_cast<unsigned>(axis);
  return mask;
}

struct TableRules {
  unsigned axes;
  double absent;  // everywhere, when the table is left out
  double blank;   // in the cells that a list leaves out; a table may hold infinity only if this is infinite
  bool mayBeNegative = false;
};

const TableRules& rulesOf(TableId table);

// How far apart a table's cells lie along an axis; 0 if it does not have the axis.
std::int64_t strideOf(const Table& table, Axis axis, const Sizes& sizes);

inline bool hasAxis(const Table& table, Axis axis) { return strideOf(table, axis, {}) > 0; }

// Names the members of a table's cells, with 0 along the axes that it lacks.
class CellReader {
 public:
  CellReader(const Table& table, const Sizes& sizes);

  // Of the value at this position.
  Members membersAt(size_t position) const;

 private:
  const Table& table_;
  std::vector<std::pair<int Members::*, int>> axes_;  // innermost first, with their sizes
};

// Writes a list out in full.
void fillIn(Table& table, TableId id, const Sizes& sizes);

// A table in row-major order over up to three axes, which include all its own.
std::vector<double> expand(Instance& instance, TableId id, std::initializer_list<Axis> axes);

}  // namespace flowplan
