// A problem library, loaded for its functions. A state here is the model's states followed by its
// unknown parameters.
#pragma once

#include "../reply.hh"
#include "../schemes/lanes.hh"

namespace hjb {

class Library {
public:
  explicit Library(const std::string &path);

  // `kind` is number, flag, text or array. A key that the library does not know is passed over.
  void set(const std::string &kind, const std::string &key, const std::string &value);
  void setup();

  // Fails if the model's own code has reported a fault since the last call.
  void check() const;
  double number(const std::string &key) const;

  // The rows of the cell function, and then those of the admissible region, for whatever the state
  // and the controls hold when it is called. A thread has one at a time.
  struct Cell {
    const Vec *operator()() const {
      problem.cell.values(&in, rows);
      if (problem.n_checks > 0) {
        problem.check(&in, rows + problem.cell.n_rows);
      }
      return rows;
    }

    pins_batch in;
    const pins_problem &problem;
    Vec *rows;
  };
  Cell cell(double zeta, const Vec *state, const Vec *controls) const;

  // Solves A r = values, or with the transpose of A, in place. A is the mass matrix in `rows`.
  void divide_by_mass(const Vec *rows, bool transposed, Vec *values) const;

  // The Mayer term, and then each condition. The unknown parameters are those of `right`.
  Numbers ends(const Numbers &left, const Numbers &right) const;
  bool jumps(const Numbers &state) const;
  Numbers guess(double zeta) const;

  int constraint_row(int which) const { return 1 + problem->n_states + 2 * which; }
  int bound_row(int which) const { return constraint_row(problem->n_constraints) + 3 * which; }

  const pins_problem *problem = nullptr;
  const pins_env *env = nullptr;
  double first_zeta = 0;
  double last_zeta = 0;

private:
  template <class Type> Type *find(const char *name) const;
  pins_batch batch(double zeta, const Vec *state) const;
  void require(pins_status status) const;

  void *code;
  pins_ocp *ocp = nullptr;
  Numbers joints;
};

std::vector<Vec> splat(const Numbers &values);

} // namespace hjb
