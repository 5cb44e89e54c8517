// A number for every route, laid out so that one demand's routes lie side by side, plant by plant and
// then transport by transport. Markets or products that cannot differ share their rows.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <vector>

#include "core/model/instance.h"

namespace flowplan {

// How far apart a table's values lie along an axis; 0 if it does not have the axis.
size_t strideOf(const Table& table, Axis axis, const Sizes& sizes);

class RouteTable {
 public:
  RouteTable() = default;

  // Holds `initial` everywhere, with room for all the variation of `sources`.
  RouteTable(const Sizes& sizes, std::initializer_list<const std::optional<Table>*> sources, double initial);

  const double* row(int market, int product) const { return &values_[offset(market, product)]; }

  // Replaces each value by combine(value, the source's value for that route).
  template <class Combine>
  void combineWith(const Table& source, Combine combine) {
    const size_t byPlant = strideOf(source, Axis::kPlant, sizes_);
    const size_t byMarket = strideOf(source, Axis::kMarket, sizes_);
    const size_t byTransport = strideOf(source, Axis::kTransport, sizes_);
    const size_t byProduct = strideOf(source, Axis::kProduct, sizes_);
    std::vector<size_t> routeOffsets;
    for (int plant = 0; plant < sizes_.plants; ++plant) {
      for (int transport = 0; transport < sizes_.transports; ++transport) {
        routeOffsets.push_back(plant * byPlant + transport * byTransport);
      }
    }
    for (int market = 0; market < sizes_.markets; ++market) {
      for (int product = 0; product < sizes_.products; ++product) {
        combineRow(&values_[offset(market, product)], &source.values[market * byMarket + product * byProduct],
                   routeOffsets, combine);
      }
    }
  }

 private:
  size_t offset(int market, int product) const { return market * marketStride_ + product * productStride_; }

  // Not inlined: a WebAssembly function that is already running is never moved to the faster compiler.
  template <class Combine>
  [[gnu::noinline]] static void combineRow(double* row, const double* source,
                                           const std::vector<size_t>& offsets, Combine combine) {
    for (const size_t offset : offsets) {
      *row = combine(*row, source[offset]);
      ++row;
    }
  }

  Sizes sizes_;  // counts only the markets and products that are stored
  size_t marketStride_ = 0;
  size_t productStride_ = 0;
  std::vector<double> values_;
};

}  // namespace flowplan
