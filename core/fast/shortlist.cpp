#include "core/fast/shortlist.h"

namespace flowplan::fast {
namespace {

// Makes candidates, product by product, so that those of one plant share a Making.
class CandidateMaker {
 public:
  CandidateMaker(const Problem& problem, Shortlist& shortlist)
      : problem_(problem), shortlist_(shortlist), lastAtPlant_(problem.model.sizes().plants) {}

  Candidate make(int group, Option option) {
    const Model& model = problem_.model;
    const auto [demand, route] = option;
    const double cost = problem_.penalisedCost(demand, route) + problem_.jitterOf(demand, route);
    if (route == kShortage) return {cost, 0, 0, problem_.scaling.rows(), group, route};
    const Model::Place place = model.placeOf(demand, route);
    const int product = place.product;
    const int fleetRow = problem_.scaling.rowOf(model.fleetLimitOf(place.transport));
    const double load =
        model.load(place) * problem_.scaling.rowUnits(fleetRow) / problem_.scaling.unitMass(product);
    return {cost, load, makingOf(product, place.plant), fleetRow, group, route};
  }

 private:
  struct Last {
    int product = -1;
    int making = 0;
  };

  int makingOf(int product, int plant) {
    Last& last = lastAtPlant_[plant];
    if (last.product == product) return last.making;
    const Scaling& scaling = problem_.scaling;
    Making making{0, 0, static_cast<int>(shortlist_.amounts.size())};
    int limit = problem_.model.resourceLimitOf(plant, 0);
    for (const double amount : problem_.model.resourceUse(product, plant)) {
      const int row = scaling.rowOf(limit++);
      if (row == scaling.rows()) continue;
      if (making.rowCount++ == 0) making.firstRow = row;
      shortlist_.amounts.push_back(amount * scaling.rowUnits(row) / scaling.unitMass(product));
    }
    last = {product, making.rowCount > 0 ? static_cast<int>(shortlist_.makings.size()) : 0};
    if (making.rowCount > 0) shortlist_.makings.push_back(making);
    return last.making;
  }

  const Problem& problem_;
  Shortlist& shortlist_;
  std::vector<Last> lastAtPlant_;
};

}  // namespace

void Shortlist::fill(const Problem& problem, const Sample& sample, std::span<const Route> keys,
                     std::span<const Option> options) {
  groups.clear();
  auto weighted = sample.begin();
  for (int at = 0; at < static_cast<int>(options.size()); ++at) {
    if (groups.empty() || groups.back().demand != options[at].demand) {
      while (weighted->demand != options[at].demand) ++weighted;
      groups.push_back({weighted->demand, at, at, 0, weighted->mass});
    }
    ++groups.back().end;
  }

  const int keyCount = static_cast<int>(groups.size());
  candidates.resize(keyCount + options.size());
  makings.assign(1, Making{});
  amounts.clear();
  CandidateMaker maker(problem, *this);
  for (int index = 0; index < keyCount; ++index) {
    Group& group = groups[index];
    candidates[index] = maker.make(index, {group.demand, keys[group.demand]});
    for (int at = group.begin; at < group.end; ++at)
      candidates[keyCount + at] = maker.make(index, options[at]);
    group.begin += keyCount;
    group.end += keyCount;
  }
}

}  // namespace flowplan::fast
