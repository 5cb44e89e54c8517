#pragma once

#include <vector>

#include "core/model/model.h"

namespace flowplan::analysis {

// Puts a model's limits and demands back when it goes out of scope.
class Restorer {
 public:
  explicit Restorer(Model& model)
      : model_(model),
        limits_(model.limits().begin(), model.limits().end()),
        demands_(model.demands().begin(), model.demands().end()) {}
  Restorer(const Restorer&) = delete;
  Restorer& operator=(const Restorer&) = delete;

  // The model has held these values before, so it cannot refuse them.
  ~Restorer() {
    for (int limit = 0; limit < model_.limitCount(); ++limit) {
      if (model_.limits()[limit] != limits_[limit]) model_.setLimit(limit, limits_[limit]);
    }
    for (int demand = 0; demand < model_.demandCount(); ++demand) {
      if (model_.demands()[demand] != demands_[demand]) model_.setDemand(demand, demands_[demand]);
    }
  }

 private:
  Model& model_;
  std::vector<double> limits_;
  std::vector<double> demands_;
};

}  // namespace flowplan::analysis
