#include "core/simplex/listing.h"

#include <algorithm>
#include <iterator>

namespace flowplan::simplex {

void NearestRoutes::offer(const Pricer& pricer, Demand demand, double least, double unitMass) {
  const double perMass = 1 / unitMass;
  pricer.forEachAtMost(least + margin_ * unitMass, [&](Route route, double value) {
    if (value > least) offer({demand, route}, (value - least) * perMass);
    if (value <= least) offer({demand, route}, 0);
  });
}

void NearestRoutes::offer(Option option, double gap) {
  if (gap >= margin_) return;
  found_.push_back({option, gap});
  if (found_.size() > 2 * budget_) narrow();
}

void NearestRoutes::narrow() {
  if (found_.size() <= budget_) return;
  const auto end = found_.begin() + static_cast<std::ptrdiff_t>(budget_);
  std::nth_element(found_.begin(), end, found_.end(),
                   [](const Gapped& one, const Gapped& other) { return one.gap < other.gap; });
  margin_ = end->gap;
  found_.erase(end, found_.end());
}

size_t NearestRoutes::addTo(std::vector<Option>& options) {
  narrow();
  std::vector<Option> nearest;
  nearest.reserve(found_.size());
  for (const Gapped& gapped : found_) nearest.push_back(gapped.option);
  std::sort(nearest.begin(), nearest.end());
  return merge(options, nearest);
}

size_t merge(std::vector<Option>& options, const std::vector<Option>& more) {
  std::vector<Option> both;
  both.reserve(options.size() + more.size());
  std::merge(options.begin(), options.end(), more.begin(), more.end(), std::back_inserter(both));
  both.erase(std::unique(both.begin(), both.end()), both.end());
  options.swap(both);
  return options.size() - both.size();
}

std::vector<Option> everyOption(const Model& model, const Objective& objective) {
  std::vector<Option> options;
  for (Demand demand = 0; demand < model.demandCount(); ++demand) {
    forEachOtherOption(objective, demand, [&](Route route) { options.push_back({demand, route}); });
    model.forEachOpenRoute(demand, [&](Route route, const Model::Place&) {
      options.push_back({demand, route});
    });
  }
  return options;
}

}  // namespace flowplan::simplex
