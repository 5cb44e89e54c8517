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
    const Scaling& scaling = problem_.scaling;
    const int product = model.productOf(demand);
    const double perMass = 1 / scaling.unitMass(product);
    Candidate candidate{problem_.jitterOf(demand, route), 0, 0, scaling.rows(), group, route};
    const auto carry = [&](Limit limit, double amount) {
      candidate.fleetRow = scaling.rowOf(limit);
      candidate.load = amount * scaling.rowUnits(candidate.fleetRow) * perMass;
    };
    if (route < 0) {
      if (route == kShortage) candidate.cost += problem_.shortageCost(demand, product) * perMass;
      model.forEachUse(demand, route, carry);
      return candidate;
    }
    std::vector<Entry>& uses = shortlist_.uses;
    const auto add = [&](Limit limit, double amount) {
      const int row = scaling.rowOf(limit);
      if (row != scaling.rows() && amount != 0)
        uses.push_back({row, amount * scaling.rowUnits(row) * perMass});
    };
    const Model::Place place = model.placeOf(demand - model.demandOf(0, product), product, route);
    candidate.cost += model.cost(place) * perMass;
    const int begin = static_cast<int>(uses.size());
    model.forEachCarriageUse(place, [&](Limit limit, double amount) {
      limit < model.endOf(LimitKind::kFleet) ? carry(limit, amount) : add(limit, amount);
    });
    const bool isShared = static_cast<int>(uses.size()) == begin;
    Last& last = lastAtPlant_[place.plant];
    candidate.making = last.making;
    if (isShared && last.product == product) return candidate;
    model.forEachPlantUse(product, place.plant, add);
    const int end = static_cast<int>(uses.size());
    candidate.making = end > begin ? static_cast<int>(shortlist_.makings.size()) : 0;
    if (end > begin) shortlist_.makings.push_back({begin, end});
    if (isShared) last = {product, candidate.making};
    return candidate;
  }

 private:
  struct Last {
    int product = -1;
    int making = 0;
  };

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
  uses.clear();
  CandidateMaker maker(problem, *this);
  std::vector<Option> keyOptions(keyCount);
  for (int index = 0; index < keyCount; ++index)
    keyOptions[index] = {groups[index].demand, keys[groups[index].demand]};
  problem.model.preload(keyOptions);
  problem.model.preload(options);
  for (int index = 0; index < keyCount; ++index) {
    Group& group = groups[index];
    candidates[index] = maker.make(index, keyOptions[index]);
    for (int at = group.begin; at < group.end; ++at)
      candidates[keyCount + at] = maker.make(index, options[at]);
    group.begin += keyCount;
    group.end += keyCount;
  }
}

}  // namespace flowplan::fast
