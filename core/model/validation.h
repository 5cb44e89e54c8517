// What an instance may hold. Each check throws an InputError.
#pragma once

#include <cstddef>

#include "core/model/instance.h"

namespace flowplan {

inline constexpr size_t kMostCells = 25'000'000;  // routes that are stored, and cells in any table
inline constexpr int kMostRows = 5'000;           // see Model::validateRowCount()
inline constexpr int kMostCandidates = 2'000;

// Within these, no product of an instance's numbers overflows or vanishes.
inline constexpr double kLargestNumber = 1e50;
inline constexpr double kSmallestQuantity = 1e-50;

void validate(const Instance& instance);
void validateValue(TableId table, double value, size_t cell);
void validateCellCount(double cells);

}  // namespace flowplan
