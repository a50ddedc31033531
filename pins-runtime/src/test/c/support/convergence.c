/* A wrong second derivative leaves a solution as it is, and only makes the way there longer. */
#include "dense.h"
#include "model.h"

#include <stdio.h>
#include <stdlib.h>

static const double disturbance = 1e-7;

void model_check_one_step(model *m) {
  pins_ocp *ocp = m->ocp;
  int n = m->problem.n_states;
  int first = first_state_column(ocp);
  ptrdiff_t nodes = (ptrdiff_t)result(ocp, "nodes");
  set_text(ocp, "Guess.guess_type", "warm");
  set_text(ocp, "Solver.method", "newton");
  set_number(ocp, "Solver.tolerance", 1e-11);
  if (!EXPECT(pins_ocp_solve(ocp) == PINS_OK)) {
    return;
  }
  double *solution = dense_new(nodes * 2 * n);
  double *guess = dense_new(nodes);
  for (int i = 0; i < 2 * n; i++) {
    for (ptrdiff_t node = 0; node < nodes; node++) {
      solution[i * nodes + node] = pins_ocp_column(ocp, first + i)[node];
      guess[node] = solution[i * nodes + node] + disturbance * cos(i + column(ocp, "zeta")[node]);
    }
    char key[80];
    (void)snprintf(key, sizeof key, "Guess.%s.%s", i < n ? "states" : "multipliers",
                   pins_ocp_name(ocp, PINS_LIST_COLUMNS, first + i));
    set_array(ocp, key, guess, (int)nodes);
  }
  if (m->problem.n_unknowns > 0) {
    set_number(ocp, "Guess.parameters.T", *pins_ocp_values(ocp, PINS_LIST_UNKNOWNS) + disturbance);
  }
  set_text(ocp, "Guess.guess_type", "table");
  set_number(ocp, "Solver.max_iter", 1);
  EXPECT(pins_ocp_solve(ocp) <= PINS_NOT_CONVERGED);
  for (ptrdiff_t i = 0; i < nodes * 2 * n; i++) {
    EXPECT_NEAR(pins_ocp_column(ocp, first + (int)(i / nodes))[i % nodes], solution[i],
                3e-3 * disturbance);
  }
  free(solution);
  free(guess);
}
