#include "wasm/bindings/limits.h"

#include <algorithm>

namespace flowplan::bindings {

std::span<const double> paperPart(const Model& model, std::span<const double> byLimit) {
  return byLimit.first(model.endOf(LimitKind::kFleet));
}

double asStated(const Model& model, Limit limit, double number) {
  return isMinimum(model.kindOf(limit)) ? 0 - number : number;
}

val statedAt(const Model& model, const std::vector<int>& limits, std::span<const double> byLimit) {
  std::vector<double> numbers(limits.size());
  std::transform(limits.begin(), limits.end(), numbers.begin(),
                 [&](int limit) { return asStated(model, limit, byLimit[limit]); });
  return toJs(numbers);
}

val keysToJs(const Model& model, const std::vector<int>& limits) {
  std::vector<LimitKey> keys(limits.size());
  std::transform(limits.begin(), limits.end(), keys.begin(), [&](int limit) { return model.keyOf(limit); });
  val result = Records(limits).with("value", [&](int limit) { return model.statedValue(limit); }).done();
  result.set("key", Records(keys)
                        .with("kind", [](const LimitKey& key) { return static_cast<int>(key.kind); })
                        .with("plant", [](const LimitKey& key) { return key.members.plant; })
                        .with("market", [](const LimitKey& key) { return key.members.market; })
                        .with("transport", [](const LimitKey& key) { return key.members.transport; })
                        .with("product", [](const LimitKey& key) { return key.members.product; })
                        .with("resource", [](const LimitKey& key) { return key.members.resource; })
                        .done());
  return result;
}

val usesToJs(const Model& model, const std::vector<int>& limits, std::span<const double> used,
             std::span<const double> prices) {
  val result = keysToJs(model, limits);
  result.set("used", statedAt(model, limits, used));
  result.set("price", statedAt(model, limits, prices));
  return result;
}

LimitKey keyFrom(const val& key) {
  const auto field = [&](const char* name) { return key[name].as<int>(); };
  return {static_cast<LimitKind>(field("kind")),
          {field("plant"), field("market"), field("transport"), field("product"), field("resource")}};
}

std::vector<double> pricesFrom(const Model& model, const val& paperPrices, const val& boundPrices) {
  std::vector<double> prices = emscripten::convertJSArrayToNumberVector<double>(paperPrices);
  prices.resize(model.limitCount());
  for (int at = 0, count = boundPrices["length"].as<int>(); at < count; ++at) {
    const auto price = boundPrices[at]["price"].as<double>();
    if (price == 0) continue;
    const std::optional<Limit> limit = model.find(keyFrom(boundPrices[at]));
    if (!limit || model.limits()[*limit] == kInfinity) {
      throw InputError("it has no such bound, so its price must be 0", std::nullopt, at);
    }
    prices[*limit] = asStated(model, *limit, price);
  }
  return prices;
}

}  // namespace flowplan::bindings
