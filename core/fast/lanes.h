// The search for a model with lanes, of which few bind.
//
// Prices are estimated first without the lanes and then with all of them. Pivots see only the lanes that are
// priced or nearly full by then, and any other is brought in once a vertex overloads it.
#pragma once

#include "core/fast/key_routes.h"

namespace flowplan::fast {

// The problem has no lanes yet.
KeyVertex searchWithLanes(Problem& problem, Monitor& monitor);

}  // namespace flowplan::fast
