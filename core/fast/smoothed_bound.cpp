#include "core/fast/smoothed_bound.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/model/simd.h"

namespace flowplan::fast {
namespace {

// The level at which the shares add up to 1, with the key's gap of 0 left implied (Michelot, 1986).
double levelOf(std::span<const double> gaps, double width) {
  double level = width;
  for (size_t before = gaps.size() + 2;;) {
    double total = width;
    size_t count = 1;
    for (const double gap : gaps) {
      total += gap * static_cast<int>(gap < level);
      count += static_cast<size_t>(gap < level);
    }
    level = total / static_cast<double>(count);
    if (count >= before || count <= 2) return level;
    before = count;
  }
}

}  // namespace

Spread spreadOf(const Sample& sample, const Screening& screening, double width) {
  Spread spread{.bound = screening.bound};
  auto& [bound, options, masses] = spread;
  const std::span<const Option> all = screening.options;
  options.resize(all.size());
  masses.resize(all.size());
  const double perWidth = 1 / width;
  size_t kept = 0;
  auto weighted = sample.begin();
  for (size_t begin = 0, end = 0; begin < all.size(); begin = end) {
    while (end < all.size() && all[end].demand == all[begin].demand) ++end;
    while (weighted->demand != all[begin].demand) ++weighted;
    const double level = levelOf(std::span(screening.gaps).subspan(begin, end - begin), width);
    double rise = (level * level * perWidth - width) / 2;
    for (size_t at = begin; at < end; ++at) {
      const double share = simd::positivePart((level - screening.gaps[at]) * perWidth);
      rise += share * (level + screening.gaps[at]) / 2;
      options[kept] = all[at];
      masses[kept] = share * weighted->mass;
      kept += static_cast<size_t>(share > 0);
    }
    bound += weighted->mass * rise;
  }
  options.resize(kept);
  masses.resize(kept);
  return spread;
}

void Derivatives::compute(const Problem& problem, const Sample& sample, const Screening& screening,
                          std::span<const Route> keys, const Spread& spread, double width) {
  shortlist_.fill(problem, sample, keys, spread.options);
  const size_t groups = shortlist_.groups.size();
  const int rows = problem.scaling.rows();
  stiffness_.resize(groups);
  perRoute_.resize(groups);
  byGroup_.resize(groups);
  byMaking_.resize(shortlist_.makings.size());
  for (size_t index = 0; index < groups; ++index) {
    const Group& group = shortlist_.groups[index];
    stiffness_[index] = group.mass / width;
    perRoute_[index] = 1.0 / (1 + group.end - group.begin);
  }

  amounts_.assign(groups, 0);
  amounts_.insert(amounts_.end(), spread.masses.begin(), spread.masses.end());
  for (size_t at = groups; at < amounts_.size(); ++at)
    amounts_[shortlist_.candidates[at].group] -= amounts_[at];
  slope_.resize(rows + 1);
  addUpUses(slope_, [&](size_t at, int /*group*/) { return amounts_[at]; });
  for (int row = 0; row < rows; ++row) slope_[row] += screening.keyUse[row] - problem.easedLimit(row);
  computeDiagonal(rows);
}

void Derivatives::computeDiagonal(int rows) {
  // Less variance than this share of the mean square is rounding.
  constexpr double kNoVariance = 1e-9;
  struct Moments {
    double sum = 0;
    double squares = 0;
  };
  std::vector<Moments> moments(rows + 1);
  std::vector<int> touched(rows + 2);
  diagonal_.assign(rows + 1, 0);
  support_.assign(rows + 1, 0);
  for (int index = 0; index < static_cast<int>(shortlist_.groups.size()); ++index) {
    int touchedCount = 0;
    const auto add = [&](int row, double use) {
      touched[touchedCount] = row;
      touchedCount += static_cast<int>(moments[row].squares == 0) & static_cast<int>(use * use > 0);
      moments[row] = {moments[row].sum + use, moments[row].squares + use * use};
    };
    shortlist_.forEachUse(index, add);
    for (int at = shortlist_.groups[index].begin; at < shortlist_.groups[index].end; ++at)
      shortlist_.forEachUse(at, add);
    for (const int row : std::span(touched).first(touchedCount)) {
      const auto [sum, squares] = std::exchange(moments[row], {});
      const double variance = squares - sum * sum * perRoute_[index];
      diagonal_[row] += stiffness_[index] * std::abs(variance);
      support_[row] += static_cast<int>(variance > kNoVariance * squares);
    }
  }
}

void Derivatives::multiply(std::span<const double> direction, std::span<double> product) {
  double* rate = byMaking_.data();
  for (const Making& making : shortlist_.makings) {
    double sum = 0;
    shortlist_.forEachUse(making, [&](int row, double use) { sum += direction[row] * use; });
    *rate++ = sum;
  }
  const auto rateOf = [&](const Candidate& candidate) {
    return byMaking_[candidate.making] + direction[candidate.fleetRow] * candidate.load;
  };
  // Keys come first, and then the others group by group.
  const std::span<const Candidate> candidates = shortlist_.candidates;
  const size_t groups = shortlist_.groups.size();
  for (size_t at = 0; at < groups; ++at) byGroup_[at] = amounts_[at] = rateOf(candidates[at]);
  for (size_t at = groups; at < candidates.size(); ++at)
    byGroup_[candidates[at].group] += amounts_[at] = rateOf(candidates[at]);
  for (size_t at = 0; at < groups; ++at) byGroup_[at] *= perRoute_[at];
  addUpUses(product,
            [&](size_t at, int group) { return stiffness_[group] * (amounts_[at] - byGroup_[group]); });
}

template <class AmountOf>
void Derivatives::addUpUses(std::span<double> product, AmountOf amountOf) {
  std::fill(product.begin(), product.end(), 0.0);
  std::fill(byMaking_.begin(), byMaking_.end(), 0.0);
  size_t at = 0;
  for (const Candidate& candidate : shortlist_.candidates) {
    const double amount = amountOf(at++, candidate.group);
    byMaking_[candidate.making] += amount;
    product[candidate.fleetRow] += amount * candidate.load;
  }
  const double* amount = byMaking_.data();
  for (const Making& making : shortlist_.makings) {
    const double made = *amount++;
    shortlist_.forEachUse(making, [&](int row, double use) { product[row] += made * use; });
  }
  product.back() = 0;
}

}  // namespace flowplan::fast
