#include "core/model/route_table.h"

#include <algorithm>

namespace flowplan {

size_t strideOf(const Table& table, Axis axis, const Sizes& sizes) {
  size_t stride = 1;
  for (auto inner = table.by.rbegin(); inner != table.by.rend(); ++inner) {
    if (*inner == axis) return stride;
    stride *= sizes.along(*inner);
  }
  return 0;
}

RouteTable::RouteTable(const Sizes& sizes, std::initializer_list<const std::optional<Table>*> sources,
                       double initial)
    : sizes_(sizes) {
  const auto varies = [&](Axis axis) {
    return std::any_of(sources.begin(), sources.end(), [&](const std::optional<Table>* source) {
      return source->has_value() && strideOf(**source, axis, sizes) > 0;
    });
  };
  size_t length = static_cast<size_t>(sizes.plants) * sizes.transports;
  if (varies(Axis::kMarket)) {
    marketStride_ = length;
    length *= sizes.markets;
  } else {
    sizes_.markets = 1;
  }
  if (varies(Axis::kProduct)) {
    productStride_ = length;
    length *= sizes.products;
  } else {
    sizes_.products = 1;
  }
  values_.assign(length, initial);
}

}  // namespace flowplan
