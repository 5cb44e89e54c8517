// The routes that take part in a run of pivots, packed for the ratio test.
// A demand with a choice is a *group*. Candidate g is the key of group g, and the other routes follow.
#pragma once

#include <span>
#include <vector>

#include "core/fast/problem.h"
#include "core/fast/sample.h"
#include "core/fast/vertex.h"
#include "core/lp/product_inverse.h"

namespace flowplan::fast {

// All for a unit of mass.
struct Candidate {
  double cost;
  double load;
  int making;
  int fleetRow;
  int group;
  int route;
};

// What a route uses besides its fleet, as a range of Shortlist::uses. The routes of one plant and product
// share theirs, unless they are on a lane with a row.
struct Making {
  int begin;
  int end;
};

struct Group {
  int demand;
  int begin;  // its candidates besides the key
  int end;
  int splits;
  double mass;
};

struct Shortlist {
  // `options` are sorted, belong to demands of the sample, and hold no key.
  void fill(const Problem& problem, const Sample& sample, std::span<const Route> keys,
            std::span<const Option> options);

  // Calls visit(row, amount). The row may be the spare one.
  template <class Visit>
  void forEachUse(const Making& making, Visit visit) const {
    const Entry* const end = uses.data() + making.end;
#pragma GCC unroll 1
    for (const Entry* use = uses.data() + making.begin; use != end; ++use) {
      visit(use->index, use->value);
    }
  }

  template <class Visit>
  void forEachUse(int index, Visit visit) const {
    const Candidate& candidate = candidates[index];
    forEachUse(makings[candidate.making], visit);
    visit(candidate.fleetRow, candidate.load);
  }

  // The same for the candidate's column in the basis: its use less its key's.
  template <class Visit>
  void forEachEntry(int index, Visit visit) const {
    forEachUse(index, visit);
    forEachUse(candidates[index].group, [&](int row, double amount) { visit(row, -amount); });
  }

  Option optionOf(int index) const {
    return {groups[candidates[index].group].demand, candidates[index].route};
  }

  std::vector<Group> groups;
  std::vector<Candidate> candidates;
  std::vector<Making> makings;  // the first uses nothing
  std::vector<Entry> uses;
};

}  // namespace flowplan::fast
