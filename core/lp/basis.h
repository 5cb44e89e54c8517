// A basis of a linear program, with its values and reduced costs, and the one pivot that the primal, dual and
// parametric simplex methods share.
//
// Pivots work in doubles. refresh() starts again from the program's own numbers and refines the result in
// double-double arithmetic, so that what is left to mend is known exactly, however small it is beside the
// rest (iterative refinement: Gleixner, Steffy and Wolter, 2016).
#pragma once

#include <optional>
#include <random>
#include <span>
#include <vector>

#include "core/lp/factors.h"
#include "core/lp/linear_program.h"

namespace flowplan::lp {

class Basis {
 public:
  static constexpr int kNotBasic = -1;

  // Takes the independent ones among these variables, and fills up with logicals. Both of the others must
  // outlive this; `lu` is only room to work in.
  Basis(LinearProgram& program, std::span<const int> variables, SparseLu& lu);

  LinearProgram& program() { return program_; }
  int rows() const { return program_.rowCount(); }
  int variableAt(int position) const { return variables_[position]; }
  int positionOf(int variable) const { return positions_[variable]; }
  // A barred variable must be 0, as a logical must.
  bool isBarred(int variable) const { return isBarred_[variable] != 0; }
  void bar(int variable, bool isBarred) { isBarred_[variable] = static_cast<char>(isBarred); }

  // By position, and by variable. A method may shift them; refresh() undoes that.
  std::span<double> values() { return values_; }
  std::span<double> reducedCosts() { return reducedCosts_; }

  // Each sets to exactly 0 what is only rounding.
  void refreshValues();
  void refreshCosts();
  void refresh();
  // As of the last refresh: by position, and by row.
  const DoubleDouble& exactValue(int position) const { return exactValues_[position]; }
  const DoubleDouble& exactDual(int row) const { return exactDuals_[row]; }

  // B⁻¹ times a column or any vector, by position.
  const SparseVector& solveColumn(int variable);
  void solve(std::span<const Entry> byRow, SparseVector& result) { factors_.solve(byRow, result); }
  // A row of B⁻¹A over the variables that are not basic, logicals among them; and that row of B⁻¹.
  const SparseVector& solveRow(int position);
  const SparseVector& rowOfInverse() const { return rowOfInverse_; }
  // The same for any combination of those rows.
  const SparseVector& solveRows(std::span<const Entry> byPosition);

  // The ratio tests, with Harris's tolerance `slack`: of those that nearly tie, one with a large pivot, at
  // random so that no cycle lasts. An entry of `least` or less counts as 0.
  struct Ratio {
    int index;
    double length;
  };
  // Which position first reaches a bound as the values fall at these rates.
  std::optional<Ratio> firstValue(std::span<const Entry> rates, double sign, double slack, double least);
  // Which variable's reduced cost first reaches 0 likewise.
  std::optional<Ratio> firstCost(std::span<const Entry> rates, double sign, double slack, double least);

  // After solveColumn(entering) and solveRow(position). Gives false, and changes nothing but the factors, if
  // the two disagree on the pivot.
  bool pivot(int entering, int position);
  // Changes the basis alone, for a caller that restores the values and reduced costs itself.
  void exchange(int entering, int position);

  // Counts the entries that solves have touched.
  long work() const { return work_; }

 private:
  void factorise(std::span<const int> variables);
  void replace(int entering, int position);
  void multiplyRows();
  double noiseInValue(int variable, double largest) const;
  double draw() { return 1 + 0x1p-33 * static_cast<double>(random_()); }

  LinearProgram& program_;
  SparseLu& lu_;
  Factors factors_;
  EntryLists byRow_;  // A, built when first needed
  bool hasRows_ = false;
  std::vector<int> variables_;  // by position
  std::vector<int> positions_;  // by variable
  std::vector<char> isBarred_;

  std::vector<double> values_;
  std::vector<double> reducedCosts_;
  std::vector<DoubleDouble> exactValues_;
  std::vector<DoubleDouble> exactDuals_;

  SparseVector column_;
  SparseVector row_;
  SparseVector rowOfInverse_;
  SparseVector candidates_;
  std::vector<double> dense_;  // by variable; zero between uses
  std::minstd_rand random_;
  long work_ = 0;
};

}  // namespace flowplan::lp
