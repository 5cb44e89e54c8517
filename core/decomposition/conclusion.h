// From the outer master's last mix and prices to a Solution: tidied as far as its proof allows.
#pragma once

#include <optional>

#include "core/decomposition/criterion.h"

namespace flowplan::decomposition {

// These two give nothing unless the proof holds.
std::optional<Solution> concludeOptimal(const Model& model, const Answer& answer);
std::optional<Solution> concludeInfeasible(const Model& model, const Column& mix,
                                           const Answer& leastShortfall);

Solution concludeStopped(const Model& model, const std::optional<Column>& mix, const Answer& answer);

}  // namespace flowplan::decomposition
