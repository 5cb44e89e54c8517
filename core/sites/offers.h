// Each site's own problem. At prices v on the demands, it serves those that it can at a gain,
//
//   minimise  Σ (cost + charge − v) x     over 0 ≤ x ≤ demand,  within its scarcest resource
//
// which is a continuous knapsack. An *offer* is one site and one demand, by the cheapest transport. A
// demand's price covers few of its offers, so only those below a ceiling are listed, and more when the price
// passes it. They lie site by site and two by two, for SIMD, and a closed site costs no time.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/model/simd.h"
#include "core/sites/problem.h"
#include "core/sites/rows.h"

namespace flowplan::sites {

class Offers {
 public:
  // No site's charge will be below its floor, by site and product.
  Offers(const Problem& problem, const Rows& rows, std::vector<double> floors);

  // By demand: the least cost of an offer with its floor; infinite if there is none.
  std::span<const double> cheapest() const { return cheapest_; }

  void setPrices(std::span<const double> prices);

  // At most the least value of the site's problem, by the last price of its resource. Charges are by product.
  double estimate(int site, std::span<const double> charges);
  // After that: the least value, less rounding.
  double solve(int site);
  bool isSolved(int site) const { return sites_[site].isSolved; }
  double resourcePriceOf(int site) const { return sites_[site].price; }
  // After that: takes the site's flows off the demands' rows, and adds them to their fleets' and lanes', and
  // to `sent`.
  void addUses(int site, std::span<double> uses, std::span<double> sent);

  // Offers valued so far.
  double work() const { return work_; }

 private:
  // Two offers. A missing one has no amount and an infinite cost.
  struct Block {
    simd::Pair amount{};
    simd::Pair cost = simd::both(kInfinity);  // with the prices of its fleet and lanes
    simd::Pair reduced{};
    std::array<int, 2> demand{};
  };
  // The same two by one transport.
  struct Carriage {
    simd::Pair cost = simd::both(kInfinity);
    simd::Pair load{};
    std::array<int, 2> laneLimit;
    std::array<int, 2> laneMinimum;
  };
  // Of one site and product.
  struct List {
    std::vector<Block> blocks;
    std::vector<Carriage> carriages;  // by block and transport, if fleets or lanes have prices
    int count = 0;
    double use = 0;  // of the scarcest resource
  };
  struct Site {
    double room = kInfinity;
    double price = 0;
    double tieShare = 0;  // of the offers that gain exactly that price
    double value = 0;
    bool isSolved = false;
  };

  std::span<List> listsOf(int site) {
    return std::span(lists_).subspan(site * problem_.productCount(), problem_.productCount());
  }
  void raiseCeiling(Demand demand, double ceiling);
  void append(Demand demand, Model::Place place, double cost);
  simd::Pair valueOf(const Carriage& carriage, int transport) const;
  void priceCarriages(List& list) const;
  void findResourcePrice(int site, int count);

  const Problem& problem_;
  const Rows& rows_;
  bool pricesCarriage_;
  std::vector<double> floors_;
  std::vector<double> cheapest_;
  std::vector<double> ceilings_;  // by demand: every offer that is cheaper is listed
  std::vector<List> lists_;
  std::vector<Site> sites_;

  std::span<const double> prices_;
  std::vector<double> raised_;  // the demands' prices, rounded up
  std::vector<double> fleetPrices_;
  std::vector<double> gains_;  // for a unit of the resource, of one site's offers that gain
  std::vector<double> weights_;
  double work_ = 0;
  double relistAt_ = 0;
};

}  // namespace flowplan::sites
