// What a unit costs as it leaves each site, at the rows' prices. At a depot that includes the cheapest way
// there, from a plant or from stock, through sites that are not closed.
#pragma once

#include <span>
#include <vector>

#include "core/sites/problem.h"
#include "core/sites/rows.h"

namespace flowplan::sites {

class Inflows {
 public:
  Inflows(const Problem& problem, const Rows& rows);

  // Gives what the depots' own demands cost. Neither that nor a charge is above its true value.
  double price(std::span<const double> prices, const States& states);
  // By product. Infinite at a depot that nothing reaches.
  std::span<const double> chargesAt(int site) const {
    return std::span(charges_).subspan(site * problem_.productCount(), problem_.productCount());
  }

  // Adds to each row what it takes to send these amounts on last legs, by site and product. They are
  // overwritten.
  void addUses(std::span<double> sent, std::span<double> uses);

  int legCount() const { return static_cast<int>(legs_.size()); }

 private:
  static constexpr int kFromStock = -1;

  struct Leg {
    double cost;
    double load;
    int from;  // a site
    int to;    // a depot
    int fleet;
    int laneLimit;
    int laneMinimum;
  };
  struct Use {
    int row;
    double amount;
  };

  int at(int site, int product) const { return site * problem_.productCount() + product; }
  void listLegs();
  void findWays(int product, std::span<const double> prices, const States& states);
  void sendFrom(int site, int product, double value, std::span<const double> prices);

  const Problem& problem_;
  const Rows& rows_;
  std::vector<Use> uses_;
  std::vector<int> firstUse_;  // by site and product, and the end
  std::vector<Leg> legs_;
  std::vector<int> firstLeg_;  // likewise

  std::vector<double> charges_;  // by site and product
  std::vector<double> values_;   // by product and depot
  std::vector<int> ways_;        // likewise: the last leg
  std::vector<int> reached_;     // places in those two, each after the one that it draws on
  std::vector<double> drawn_;    // likewise
  std::vector<std::pair<double, int>> queue_;
};

}  // namespace flowplan::sites
