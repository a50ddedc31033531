// The sizes of a generated class, and where each of its derivatives goes in the pins_problem.
#ifndef PINS_XOPTIMA_LAYOUT_HH
#define PINS_XOPTIMA_LAYOUT_HH

#include "pins_xoptima.hh"

namespace pins_xoptima {

using Model = Mechatronix::Indirect_OCP;
using Entries = std::vector<pins_entry>;

template <typename T> int count(std::vector<T> const &list) {
  return static_cast<int>(list.size());
}
int count(char const *const *names);

// The entries of a Jacobian or Hessian, each once.
class Pattern {
public:
  void reset(int rows, int columns);
  void add(int row, int column);
  void add_row(int row);
  void add_all(Entries const &block, int first_row, int first_column);
  // For a Hessian: adds each entry or its mirror image, whichever is below the diagonal.
  void add_lower(Entries const &block, int first_row, int first_column);

  // The entry's place in the list, or -1.
  int slot(int row, int column) const { return slots_[row * columns_ + column]; }
  Entries const &entries() const { return entries_; }

private:
  int columns_ = 0;
  std::vector<int> slots_;
  Entries entries_;
};

struct Shape {
  void reset(int row_count, int column_count);

  int rows = 0;
  int columns = 0;
  Pattern jacobian;
  Pattern hessian;
};

struct Layout {
  Layout(Facts const &source, Model const &model, int constraint_count, int bound_count);

  Facts facts;
  Names names;
  int states, unknowns, controls, conditions, parameters, constraints, bounds;

  // The patterns of the class's matrices, under XOptima's names.
  Entries fx, fp, fu, A, nux, nup, Hxx, Hxp, Hpp, Hux, Hup, gu, gxlp;
  Entries bx, bp, adjoint_x, adjoint_p, jump;
  int longest = 0; // the most entries of any of them

  bool has_mass = false;
  std::vector<int> margins;    // indexes of facts.checks
  std::vector<int> joint_rows; // for each row of the jump, its row in the joint, or -1

  // The cell's first column of p and of u, and first row of each kind.
  int p_column, u_column;
  int f_row = 1, constraint_row, bound_row, margin_row, mass_row;
  Shape cell, ends, joint, law;

  // Where a column of DjumpDxlp (x, lambda, x_right, lambda_right, p) goes, or -1.
  int joint_column(int column) const;
  // Where a column of DgDxlp (x, lambda, p) goes among x, p, lambda.
  int law_column(int column) const;

private:
  void read_patterns(Model const &model);
  void shape_cell();
  void shape_ends();
  void shape_joint();
  void shape_law();
};

} // namespace pins_xoptima

#endif
