/* The starts that a cold solve makes for itself: coarser meshes and shaken guesses. */
#include "support/examples.h"

#include <string.h>

static void count_coarse(void *context, const char *line) {
  *(int *)context += strstr(line, " coarse") != NULL;
}

/* Bryson and Denham's optimum is 4/(9a). */
static void coarser_meshes(bool wanted) {
  scenario("coarse_start %d", wanted);
  model m = bryson_denham(PINS_PENALTY_REGULAR, 1e-8, 1e-6);
  int coarse = 0;
  model_open(&m, "auto", 0);
  set_segment(m.ocp, 0, 0.3, "n", 1001);
  set_segment(m.ocp, 1, 0.7, "n", 2300);
  set_number(m.ocp, "Solver.coarse_start", wanted);
  set_number(m.ocp, "InfoLevel", 4);
  pins_ocp_set_callbacks(m.ocp, count_coarse, NULL, &coarse);
  EXPECT(pins_ocp_solve(m.ocp) == PINS_OK);
  EXPECT_NEAR(result(m.ocp, "lagrange"), 4, 1e-4);
  EXPECT((coarse > 0) == wanted);
  model_close(&m);
}

/* The guess x = 0 runs through the middle of a wall that stands from zeta = 0.4 to 0.6, and no
 * derivative there says which way round is better. */
static void wall_cell(const place *at, num *rows) {
  rows[0] = at->u[0] * at->u[0] / 2;
  rows[1] = at->u[0];
  rows[2] = at->x[0] * at->x[0] - (fabs(at->zeta - 0.5) < 0.1 ? 1 : -1);
  rows[3] = 1;
}

static void wall_ends(const place *at, num *rows) {
  rows[0] = 0;
  rows[1] = at->x[0];
  rows[2] = at->right[0];
}

/* The best way is straight to the wall's edge, along it and back, at a cost of 1/0.4. The wall is
 * only felt in the middle of a cell, which leaves an error of the order of a cell. */
static void symmetric_guess(int cells) {
  scenario("a symmetric guess on %d cells", cells);
  model m = {
      .problem = {.n_states = 1, .n_controls = 1, .n_conditions = 2, .n_constraints = 1},
      .formulas = {wall_cell, wall_ends},
      .limit = {.type = PINS_PENALTY_REGULAR, .active = 1, .epsilon = 1e-6, .tolerance = 1e-4}};
  model_open(&m, "auto", cells);
  if (model_solve(&m)) {
    EXPECT_NEAR(result(m.ocp, "lagrange"), 2.5, 4.0 / cells);
  }
  model_close(&m);
}

int main(void) {
  coarser_meshes(true);
  coarser_meshes(false);
  symmetric_guess(50);
  symmetric_guess(500);
  return verdict();
}
