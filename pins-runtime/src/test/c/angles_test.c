/* Controls that are angles come out without whole turns, and other controls keep their jumps. */
#include "support/examples.h"

enum { CELLS = 30 };

/* The heading that gains most along the direction 5 zeta is that direction. The rate is zero but
 * for rounding. */
static void heading_cell(const place *at, num *rows) {
  rows[0] = -ccos(at->u[0] - 5 * at->zeta);
  rows[1] = csin(at->u[0]) * csin(at->u[0]) + ccos(at->u[0]) * ccos(at->u[0]) - 1;
}

static void jump_cell(const place *at, num *rows) {
  num miss = at->u[0] - (at->zeta < 0.5 ? 0 : 10);
  rows[0] = miss * miss;
  rows[1] = at->u[0];
}

static void start_at_zero(const place *at, num *rows) {
  rows[0] = 0;
  rows[1] = at->x[0];
}

static model opened(formula *cell, const char *method) {
  scenario("%s, %s", method, cell == jump_cell ? "a jump" : "an angle");
  return (model){.problem = {.n_states = 1, .n_controls = 1, .n_conditions = 1},
                 .formulas = {cell, start_at_zero}};
}

static void angle(const char *method) {
  model m = opened(heading_cell, method);
  double guess[CELLS];
  for (int i = 0; i < CELLS; i++) {
    guess[i] = 5.0 * i / CELLS + 2 * acos(-1) * (3 - i % 5);
  }
  model_open(&m, method, CELLS);
  set_text(m.ocp, "Guess.guess_type", "table");
  set_array(m.ocp, "Guess.controls.u", guess, CELLS);
  if (model_solve(&m)) {
    for (int node = 1; node < CELLS; node++) {
      EXPECT_NEAR(column(m.ocp, "u")[node], 5.0 * node / CELLS, 1e-8);
    }
  }
  model_close(&m);
}

static void jump(const char *method) {
  model m = opened(jump_cell, method);
  model_open(&m, method, CELLS);
  if (model_solve(&m)) {
    EXPECT_NEAR(last(m.ocp, "u"), 10, 1e-9);
    EXPECT_NEAR(last(m.ocp, "x"), 5, 1e-9);
  }
  model_close(&m);
}

int main(void) {
  with_each_method(angle);
  with_each_method(jump);
  return verdict();
}
