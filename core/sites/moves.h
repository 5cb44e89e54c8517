// The choices next to the best one: a site opened, a site closed, or both.
#pragma once

#include <span>
#include <vector>

#include "core/sites/plans.h"
#include "core/sites/relaxation.h"

namespace flowplan::sites {

// At most `count` of those that may cost less, the most promising first. Each is judged by sending every
// demand its cheapest way at the plan's prices, which takes one pass over the routes for all of them
// (Whitaker, 1983). Only the sites that are free in `states` move.
std::vector<States> promisingMoves(const Problem& problem, const Relaxation& relaxation,
                                   const Incumbent& best, const States& states, int count);

}  // namespace flowplan::sites
