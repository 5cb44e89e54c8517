// Solves the model under given terms by sifting: a program over a list of routes, and then a pass over all of
// them that lists those that are cheaper or nearly tie. The list only grows, so the rounds are finite. They
// end when no route outside it is cheaper, in double-double arithmetic, and no price presses on its reach.
#pragma once

#include <memory>
#include <vector>

#include "core/model/monitor.h"
#include "core/simplex/program.h"

namespace flowplan::simplex {

class Sifting {
 public:
  // The start's prices may be off by about `doubt` for a unit of mass.
  Sifting(const Model& model, const Scaling& scaling, Start start, double doubt = 0);

  // Another from the same basis and list, for other terms.
  Sifting branch(double priceFactor) const;

  // Gives false if it was stopped.
  bool solve(const Terms& given, Monitor& monitor);
  // Whether the start is optimal among its own routes. That takes no pass over the others.
  bool takeStart(const Terms& terms);

  // After either.
  Program& program() { return *program_; }
  const Start& start() const { return start_; }

 private:
  bool list(const Terms& terms, bool isFirstRound);
  void completeStart(const Objective& objective);

  const Model& model_;
  const Scaling& scaling_;
  Start start_;
  double reach_;
  double margin_ = 0;
  std::vector<Option> options_;
  std::unique_ptr<SparseLu> lu_ = std::make_unique<SparseLu>();
  std::unique_ptr<Program> program_;
};

}  // namespace flowplan::simplex
