#include "core/model/route_source.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/model/simd.h"
#include "core/model/tables.h"

namespace flowplan {
namespace {

constexpr size_t kValuesInTile = 32768;
constexpr size_t kValuesInCacheLine = 8;
constexpr double kEarthRadius = 6371.0088;  // km, the mean
constexpr double kRadiansInDegree = 3.141592653589793 / 180;

// By the haversine formula.
double greatCircle(Coordinates::Point one, Coordinates::Point other) {
  const auto haversine = [](double degrees) {
    const double sine = std::sin(degrees * kRadiansInDegree / 2);
    return sine * sine;
  };
  const double cosines = std::cos(one[0] * kRadiansInDegree) * std::cos(other[0] * kRadiansInDegree);
  const double square = haversine(one[0] - other[0]) + cosines * haversine(one[1] - other[1]);
  return 2 * kEarthRadius * std::asin(std::sqrt(std::clamp(square, 0.0, 1.0)));
}

}  // namespace

RouteSource::RouteSource(Instance& instance, TableId id, const Pairs& pairs) : pairs_(pairs) {
  if (id == TableId::kDistance && instance.coordinates) {
    measure(*instance.coordinates);
    return;
  }
  isGiven_ = instance[id].has_value();
  Table table = std::exchange(instance[id], std::nullopt).value_or(Table{{}, {rulesOf(id).absent}});
  const Sizes& sizes = instance.sizes;
  if (table.cells && !pairs.areAll() && hasAxis(table, Axis::kPlant) && hasAxis(table, Axis::kMarket)) {
    placeList(table, rulesOf(id).blank, sizes);
    return;
  }
  fillIn(table, id, sizes);
  byPlant_ = strideOf(table, Axis::kPlant, sizes);
  byMarket_ = strideOf(table, Axis::kMarket, sizes);
  byTransport_ = strideOf(table, Axis::kTransport, sizes);
  byProduct_ = strideOf(table, Axis::kProduct, sizes);
  values_ = std::move(table.values);
  const bool isPlantByPlant =
      table.by.size() >= 2 && table.by[0] == Axis::kPlant && table.by[1] == Axis::kMarket;
  if (!isPlantByPlant || !pairs.areAll() || values_.size() < 4 * kValuesInTile) return;
  const size_t markets = std::max(kValuesInTile / sizes.plants, kValuesInCacheLine) / byMarket_;
  if (markets < 2 || markets >= static_cast<size_t>(sizes.markets)) return;
  tileMarkets_ = static_cast<int>(markets);
  // Rows a power of two apart would all compete for one place in the cache.
  tileStride_ = (markets * byMarket_ + kValuesInCacheLine) | kValuesInCacheLine;
  tile_.resize(tileStride_ * sizes.plants);
}

const double* RouteSource::tileAt(int market) const {
  const int start = market - market % tileMarkets_;
  if (std::exchange(tileStart_, start) != start) {
    const size_t count = std::min(tileMarkets_ * byMarket_, byPlant_ - start * byMarket_);
    for (size_t plant = 0; plant * byPlant_ < values_.size(); ++plant) {
      const double* source = &values_[plant * byPlant_ + start * byMarket_];
      double* target = &tile_[plant * tileStride_];
      for (size_t at = 0; at + 1 < count; at += 2) simd::store(target + at, simd::load(source + at));
      target[count - 1] = source[count - 1];
    }
  }
  return &tile_[(market - start) * byMarket_];
}

void RouteSource::measure(const Coordinates& coordinates) {
  byPair_ = 1;
  values_.reserve(pairs_.count());
  for (int market = 0; market < static_cast<int>(coordinates.markets.size()); ++market) {
    const Coordinates::Point to = coordinates.markets[market];
    for (int rank = 0; rank < pairs_.countAt(market); ++rank) {
      const Coordinates::Point from = coordinates.plants[pairs_.plantAt(market, rank)];
      values_.push_back(coordinates.scale * (coordinates.areOnSphere
                                                 ? greatCircle(from, to)
                                                 : std::hypot(from[0] - to[0], from[1] - to[1])));
    }
  }
}

void RouteSource::placeList(const Table& table, double blank, const Sizes& sizes) {
  byTransport_ = hasAxis(table, Axis::kTransport) ? 1 : 0;
  byPair_ = byTransport_ > 0 ? sizes.transports : 1;
  const size_t inProduct = std::max<size_t>(1, byPair_ * pairs_.count());
  byProduct_ = hasAxis(table, Axis::kProduct) ? inProduct : 0;
  values_.assign(byProduct_ > 0 ? inProduct * sizes.products : inProduct, blank);
  const CellReader reader(table, sizes);
  for (size_t at = 0; at < table.values.size(); ++at) {
    const Members cell = reader.membersAt(at);
    const int rank = pairs_.rankOf(cell.plant, cell.market);
    if (rank == Pairs::kNotStored) continue;
    const size_t pair = pairs_.first(cell.market) + rank;
    values_[cell.product * byProduct_ + pair * byPair_ + cell.transport] = table.values[at];
  }
}

void RouteSource::read(int market, int product, int count, int transports, double* row) const {
  const double* source = (tile_.empty() ? values_.data() + market * byMarket_ + pairs_.first(market) * byPair_
                                        : tileAt(market)) +
                         product * byProduct_;
  const int* plants = byPlant_ > 0 ? pairs_.plantsAt(market) : nullptr;
  const size_t step = tile_.empty() ? byPlant_ + byPair_ : tileStride_;
  for (int transport = 0; transport < transports; ++transport, source += byTransport_) {
    double* next = row + transport;
    if (plants != nullptr) {
      for (int rank = 0; rank < count; ++rank, next += transports) *next = source[plants[rank] * step];
    } else {
      for (int rank = 0; rank < count; ++rank, next += transports) *next = source[rank * step];
    }
  }
}

}  // namespace flowplan
